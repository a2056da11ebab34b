#include "syntax/tokens.hpp"

#include "syntax/code_lines.hpp"
#include "util/text.hpp"

namespace glslinspect::syntax {
namespace {

bool is_letter_or_splice(char c) {
    return is_word_character(c) || c == splice;
}

bool opens(const Token& token) {
    return token == "(" || token == "[" || token == "{";
}

bool closes(const Token& token) {
    return token == ")" || token == "]" || token == "}";
}

std::size_t next_top_level(const Tokens& tokens, std::size_t index) {
    return opens(tokens[index]) ? past_closing(tokens, index) : index + 1;
}

} // namespace

bool Token::is_word() const {
    return is_word_or_number() && !is_digit(text[0]);
}

bool Token::is_word_or_number() const {
    return !text.empty() && is_letter_or_splice(text[0]);
}

Tokens lex_line(std::string_view text, std::uint32_t line) {
    Tokens tokens;
    for (std::size_t i = 0, end = 1; i < text.size(); i = end++) {
        while (is_letter_or_splice(text[i]) && end < text.size() && is_letter_or_splice(text[end])) {
            ++end;
        }
        if (text[i] != ' ' && text[i] != '\t' && text[i] != '\\') {
            tokens.push_back({std::string(text.substr(i, end - i)), line, static_cast<std::uint32_t>(i + 1)});
        }
    }
    return tokens;
}

WrittenCode lex(const std::vector<std::string_view>& lines) {
    WrittenCode code;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const std::string_view text = lines[line];
        // A splice that ends a line may precede a directive.
        const std::optional<Directive> directive =
            parse_directive(text.substr(std::min(text.find_first_not_of(splice), text.size())));
        if (!directive) {
            append(code.tokens, lex_line(text, static_cast<std::uint32_t>(line + 1)));
        } else if (directive->name == "define") {
            code.definitions.push_back(directive->rest);
        } else if (directive->name == "version" && code.tokens.size() <= 1) {
            code.starts_with_version = true;
        }
    }
    return code;
}

std::size_t past_closing(const Tokens& tokens, std::size_t open) {
    // After a brace only braces count, so that an unclosed parenthesis in a function does not hide the
    // declarations after it.
    const bool braces_only = tokens[open] == "{";
    int depth = 0;
    for (std::size_t i = open; i < tokens.size(); ++i) {
        if (!braces_only || tokens[i] == "{" || tokens[i] == "}") {
            depth += static_cast<int>(opens(tokens[i])) - static_cast<int>(closes(tokens[i]));
        }
        if (depth == 0) {
            return i + 1;
        }
    }
    return tokens.size() + 1;
}

std::vector<Range> split_range(const Tokens& tokens, Range range, std::string_view separator) {
    std::vector<Range> parts;
    std::size_t start = range.begin;
    for (std::size_t i = range.begin; i < range.end; i = next_top_level(tokens, i)) {
        if (tokens[i] == separator) {
            parts.push_back({start, i});
            start = i + 1;
        }
    }
    if (start < range.end) {
        parts.push_back({start, range.end});
    }
    return parts;
}

bool has_top_level_word(const Tokens& tokens, Range range, std::initializer_list<std::string_view> words) {
    for (std::size_t i = range.begin; i < range.end; i = next_top_level(tokens, i)) {
        if (is_one_of(tokens[i].text, words)) {
            return true;
        }
    }
    return false;
}

Tokens without(const Tokens& tokens, const std::vector<Range>& ranges) {
    std::vector<bool> dropped(tokens.size());
    for (const Range& range : ranges) {
        for (std::size_t i = range.begin; i < range.end; ++i) {
            dropped[i] = true;
        }
    }
    Tokens kept;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (!dropped[i]) {
            kept.push_back(tokens[i]);
        }
    }
    return kept;
}

std::vector<std::string> enabled_extensions(const Tokens& tokens) {
    std::vector<std::string> names;
    for (const Token& token : tokens) {
        if (token.text.starts_with("#extension") && !token.text.ends_with("disable")) {
            names.emplace_back(words_of(token.text).at(1));
        }
    }
    return names;
}

std::vector<LayoutEntry> layout_entries(const Tokens& tokens, Range range) {
    std::vector<LayoutEntry> entries;
    for (std::size_t i = range.begin; i + 1 < range.end; i = next_top_level(tokens, i)) {
        if (tokens[i] != "layout" || tokens[i + 1] != "(") {
            continue;
        }
        const Range layout{i, std::min(past_closing(tokens, i + 1), range.end)};
        for (const Range& entry : split_range(tokens, {i + 2, layout.end - 1}, ",")) {
            if (!entry.empty()) {
                entries.push_back(
                    {to_lower(tokens[entry.begin].text), entry, {entry.begin + 2, entry.end}, layout});
            }
        }
    }
    return entries;
}

} // namespace glslinspect::syntax
