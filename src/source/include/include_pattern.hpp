#pragma once

#include <optional>
#include <string_view>

namespace glslinspect::source {

/// The path in a line that is written as `pattern`, where `{}` stands for the path. Spaces between tokens,
/// quotes or angle brackets around the path, and a final semicolon are optional.
std::optional<std::string_view> match_include_pattern(std::string_view pattern, std::string_view line);

} // namespace glslinspect::source
