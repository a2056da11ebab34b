#pragma once

#include <map>
#include <string>
#include <string_view>

namespace glslinspect::testing {

/// Feeds any bytes to one of our parsers, and says whether it took them. Anything but an InputError gets out.
using FuzzTarget = bool (*)(std::string_view bytes);

const std::map<std::string, FuzzTarget>& fuzz_targets();

} // namespace glslinspect::testing
