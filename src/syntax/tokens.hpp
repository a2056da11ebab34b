#pragma once

#include "source/detect/unit.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::frontend {

/// A token after preprocessing. A whole #extension or #pragma line is one token.
struct Token {
    std::string text;
    std::uint32_t line = 0; ///< in the unit's text; 0 for a token that the user did not write
    std::uint32_t column = 0;

    bool operator==(std::string_view other) const { return text == other; }
    [[nodiscard]] bool is_directive() const { return text.starts_with('#'); }
    [[nodiscard]] bool is_word() const;
};

using Tokens = std::vector<Token>;

/// A half-open range of token indices.
struct Range {
    std::size_t begin = 0;
    std::size_t end = 0;

    [[nodiscard]] bool empty() const { return begin >= end; }
};

/// The index after the bracket that closes the one at `open`, or `tokens.size() + 1` if none does.
std::size_t past_closing(const Tokens& tokens, std::size_t open);

/// Splits a range at the separators that are outside all brackets.
std::vector<Range> split_range(const Tokens& tokens, Range range, std::string_view separator);

/// Whether any of `words` occurs in the range outside all brackets.
bool has_top_level_word(const Tokens& tokens, Range range, std::initializer_list<std::string_view> words);

/// The tokens outside all of the ranges.
Tokens without(const Tokens& tokens, const std::vector<Range>& ranges);

/// The extensions that #extension lines turn on.
std::vector<std::string> enabled_extensions(const Tokens& tokens);

/// One `name` or `name = value` in a `layout(...)`.
struct LayoutEntry {
    std::string name; ///< in lower case
    Range entry;
    Range value;
    Range layout; ///< from `layout` to its closing parenthesis
};

/// The entries of the layout qualifiers in a range, outside braces.
std::vector<LayoutEntry> layout_entries(const Tokens& tokens, Range range);

/// The location of a token, or of the nearest earlier token that the user wrote.
Location locate(const source::Unit& unit, const Tokens& tokens, std::size_t index);

} // namespace glslinspect::frontend
