#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::syntax {

/// Stands for text that the application supplies at run time.
inline constexpr char splice = '\x01';

/// A token of GLSL, as it is written or after preprocessing. After it, a whole #extension or #pragma line is
/// one token.
struct Token {
    std::string text;
    std::uint32_t line = 0; ///< from 1; 0 for a token that the user did not write
    std::uint32_t column = 0;

    /// Most tokens are one character, which needs no call of memcmp.
    bool operator==(std::string_view other) const {
        return text.size() == other.size() &&
               (other.empty() || (text[0] == other[0] && (other.size() == 1 || text == other)));
    }
    [[nodiscard]] bool is_directive() const { return text.starts_with('#'); }
    [[nodiscard]] bool is_word() const; ///< a splice counts as a letter
    [[nodiscard]] bool is_word_or_number() const;
    [[nodiscard]] bool has_splice() const { return text.find(splice) != std::string::npos; }
};

using Tokens = std::vector<Token>;

/// The tokens of one line that has no comments. Any text is accepted, and each symbol is one character.
Tokens lex_line(std::string_view text, std::uint32_t line);

/// A text as it is written, with the code of all its branches.
struct WrittenCode {
    Tokens tokens;                             ///< outside directives
    std::vector<std::string_view> definitions; ///< what follows each #define
    bool starts_with_version = false;
};

/// The result refers to the lines, which have no comments.
WrittenCode lex(const std::vector<std::string_view>& lines);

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

} // namespace glslinspect::syntax
