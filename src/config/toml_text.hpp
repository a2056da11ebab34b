#pragma once

#include <string>
#include <string_view>

namespace glslinspect::config {

/// The text as a TOML basic string, with its quotes. Precondition: it is UTF-8.
std::string toml_string(std::string_view text);

} // namespace glslinspect::config
