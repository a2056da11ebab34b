#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>

namespace glslinspect {

/// A range of a user's file. Lines and columns count from 1, columns in characters, and 0 means "not known".
struct Location {
    std::string file;
    std::uint32_t line = 0;
    std::uint32_t column = 0;
    std::uint32_t end_line = 0;
    std::uint32_t end_column = 0; ///< just after its last character

    // Only the start counts, since not every source of a location knows its end.
    bool operator==(const Location& other) const {
        return line == other.line && column == other.column && file == other.file;
    }
    std::strong_ordering operator<=>(const Location& other) const {
        return std::tie(file, line, column) <=> std::tie(other.file, other.line, other.column);
    }
};

/// The length of the word or the symbol at a column of a line, or 0 if the line has none there.
std::uint32_t token_length_at(std::string_view line, std::uint32_t column);

/// "file:line:column", without the parts that are not known.
std::string to_string(const Location& location);

} // namespace glslinspect
