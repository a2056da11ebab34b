#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace glslinspect {

/// A place in a user's file. Lines and columns count from 1, and 0 means "not known".
struct Location {
    std::string file;
    std::uint32_t line = 0;
    std::uint32_t column = 0;

    auto operator<=>(const Location&) const = default;
};

/// "file:line:column", without the parts that are not known.
std::string to_string(const Location& location);

} // namespace glslinspect
