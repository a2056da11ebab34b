#pragma once

#include "model/error.hpp"
#include "source/syntax_names.hpp"

#include <string_view>
#include <vector>

namespace glslinspect::source {

/// Where a line of expanded text was written.
struct Origin {
    std::uint32_t file = 0; ///< an index into `Expansion::files`
    std::uint32_t line = 0;
};

struct Line {
    std::string text;
    Origin origin;
};

inline std::vector<std::string_view> texts_of(const std::vector<Line>& lines) {
    std::vector<std::string_view> texts;
    texts.reserve(lines.size());
    for (const Line& line : lines) {
        texts.emplace_back(line.text);
    }
    return texts;
}

/// `#error` lines that start with this word carry an index into `Expansion::deferred`.
inline constexpr std::string_view deferred_marker = "glslinspect_deferred";

/// A shader's code with its includes expanded. Conditions are not evaluated yet.
struct Expansion {
    std::vector<std::string> files; ///< the shader first
    std::vector<Line> preamble;
    std::vector<Line> lines;
    /// Includes that failed. Each becomes an error only if the preprocessor reaches its line.
    std::vector<Problem> deferred;
    std::vector<std::string> assumptions;
    bool has_continuation = false;
    LiteralPlaces literal; ///< if the shader is a literal, its lines are not those of its file

    /// With a `length`, the range of that many characters.
    [[nodiscard]] Location locate(Origin origin, std::uint32_t column = 0, std::uint32_t length = 0) const {
        Location at = origin.file == 0 && origin.line != 0 && !literal.empty()
                          ? literal.locate(files.front(), origin.line, column)
                          : Location{files.at(origin.file), origin.line, origin.line == 0 ? 0 : column};
        if (length > 0 && at.column > 0) {
            const Location last = locate(origin, column + length - 1);
            at.end_line = last.line;
            at.end_column = last.column + 1;
        }
        return at;
    }
};

} // namespace glslinspect::source
