#include "source/include/include_pattern.hpp"

#include "util/text.hpp"

namespace glslinspect::source {
namespace {

/// A whole word, or else one character. Precondition: `text` is trimmed.
std::string_view first_token(std::string_view text) {
    const std::size_t word = std::ranges::find_if_not(text, is_word_character) - text.begin();
    return text.substr(0, std::max<std::size_t>(word, 1));
}

/// What follows the tokens of `start`, if `text` begins with them.
std::optional<std::string_view> after_tokens(std::string_view start, std::string_view text) {
    for (start = trim(start), text = trim(text); !start.empty();) {
        const std::string_view token = first_token(start);
        if (token != first_token(text)) {
            return std::nullopt;
        }
        start = trim(start.substr(token.size()));
        text = trim(text.substr(token.size()));
    }
    return text;
}

std::string_view without_semicolon(std::string_view text) {
    text = trim(text);
    return text.ends_with(';') ? trim(text.substr(0, text.size() - 1)) : text;
}

std::string_view without_quotes(std::string_view path) {
    const bool is_quoted = path.size() >= 2 && contains(std::string_view("\"'<"), path.front()) &&
                           path.back() == (path.front() == '<' ? '>' : path.front());
    return is_quoted ? path.substr(1, path.size() - 2) : path;
}

} // namespace

std::optional<std::string_view> match_include_pattern(std::string_view pattern, std::string_view line) {
    const std::size_t hole = pattern.find("{}");
    const std::optional<std::string_view> rest =
        hole == std::string_view::npos ? std::nullopt : after_tokens(pattern.substr(0, hole), line);
    if (!rest) {
        return std::nullopt;
    }
    std::string_view path = without_semicolon(*rest);
    const std::string_view ending = without_semicolon(pattern.substr(hole + 2));
    for (auto c = ending.rbegin(); c != ending.rend(); ++c) {
        if (*c == ' ' || *c == '\t') {
            continue;
        }
        if (!path.ends_with(*c)) {
            return std::nullopt;
        }
        path = trim(path.substr(0, path.size() - 1));
    }
    path = without_quotes(path);
    return path.empty() ? std::nullopt : std::optional(path);
}

} // namespace glslinspect::source
