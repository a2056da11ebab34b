#pragma once

#include "syntax/literal_places.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::syntax {

/// A text with its comments removed. Every token keeps its line and column.
struct CodeLines {
    /// One entry per line. A multi-line directive is joined into its first line, and the others are empty.
    std::vector<std::string> lines;
    bool has_continuation = false;                     ///< some line ends in a backslash
    std::optional<std::uint32_t> unterminated_comment; ///< the line of a `/*` that is never closed
    LiteralPlaces literal;                             ///< empty unless the text is a literal
};

/// Precondition: `text` is decoded.
CodeLines strip_comments(std::string_view text);

/// A preprocessor line: `# pragma once` has the name "pragma" and the rest "once".
struct Directive {
    std::string_view name;
    std::string_view rest;

    [[nodiscard]] bool opens_condition() const { return name == "if" || name == "ifdef" || name == "ifndef"; }
    [[nodiscard]] bool switches_branch() const { return name == "elif" || name == "else"; }
    [[nodiscard]] bool closes_condition() const { return name == "endif"; }

    /// Whether this is `#ifndef MACRO` or `#if !defined(MACRO)`.
    [[nodiscard]] bool tests_only_absence_of(std::string_view macro) const;

    /// The first word of `rest`, such as the name of a macro or a pragma.
    [[nodiscard]] std::string_view first_word() const;

    /// The name of the section that this directive starts: `#type vertex`, `#shader vertex`,
    /// `#pragma stage vertex`, `#pragma shader_stage(vertex)` or `#[vertex]`.
    [[nodiscard]] std::optional<std::string_view> section_name() const;
};

std::optional<Directive> parse_directive(std::string_view line);

} // namespace glslinspect::syntax
