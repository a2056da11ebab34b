#pragma once

#include <string>
#include <string_view>

// How the system that the program is built for spells paths.
namespace glslinspect {

/// On Windows, with forward slashes, a capital drive letter and no `\\?\`. Elsewhere, unchanged.
std::string portable_spelling(std::string path);

/// The length of "C:" or "//server/share" at the start of a path on Windows, or else 0.
std::size_t root_name_length(std::string_view path);

} // namespace glslinspect
