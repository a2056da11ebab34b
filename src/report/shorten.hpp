#pragma once

#include <string>
#include <string_view>

// Each of these takes printable text, and returns at most `width` characters. `mark` is one wide.
namespace glslinspect::report {

/// "…hting/spot.frag:12"
std::string keep_end(std::string_view text, std::size_t width, std::string_view mark);

/// "diffuse…tensity"
std::string keep_both_ends(std::string_view text, std::size_t width, std::string_view mark);

} // namespace glslinspect::report
