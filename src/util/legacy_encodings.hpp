#pragma once

#include <string>
#include <string_view>

namespace glslinspect {

/// Text in a code page such as Latin-1, CP1251, GBK, Big5 or Shift JIS, as UTF-8 with the same ASCII
/// characters. Code is ASCII outside comments and strings, so the other characters need not be right.
std::string from_legacy_encoding(std::string_view bytes);

} // namespace glslinspect
