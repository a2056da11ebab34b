#include "source/embedded/placeholders.hpp"

#include "util/text.hpp"

namespace glslinspect::source {
namespace {

/// Bounds the search for a placeholder's end.
constexpr std::size_t max_placeholder = 80;

std::size_t word_length(std::string_view text) {
    return std::ranges::find_if_not(text, is_word_character) - text.begin();
}

/// The length of `opening`, some text with none of `excluded`, and `closing`; or 0.
std::size_t enclosed_length(std::string_view text, std::string_view opening, std::string_view closing,
                            std::string_view excluded) {
    const std::size_t end =
        text.starts_with(opening) ? text.find(closing, opening.size()) : std::string_view::npos;
    return end != std::string_view::npos && text.find_first_of(excluded, opening.size()) >= end
               ? end + closing.size()
               : 0;
}

std::size_t field_length(std::string_view text) {
    return enclosed_length(text.substr(0, max_placeholder), "{", "}", "{; \n");
}

/// Whether braces are doubled, except those of fields.
bool is_brace_format(std::string_view text) {
    bool has_doubled = false;
    for (std::size_t i = 0; (i = text.find_first_of("{}", i)) != std::string_view::npos;) {
        const bool is_doubled = i + 1 < text.size() && text[i + 1] == text[i];
        const std::size_t length = is_doubled ? 2 : field_length(text.substr(i));
        if (length == 0) {
            return false;
        }
        has_doubled |= is_doubled;
        i += length;
    }
    return has_doubled;
}

/// `%d`, `%.2f`, `%(name)s`, `%NAME%` and `%1`. After a value, `%` is more likely the remainder.
std::size_t percent_length(std::string_view text, bool follows_value) {
    const std::size_t word = word_length(text.substr(1));
    if (word > 1 && !is_digit(text[1]) && text.substr(1 + word).starts_with('%')) {
        return word + 2;
    }
    const std::size_t key = enclosed_length(text.substr(1), "(", ")", " +-*/");
    const std::size_t letter = std::min(text.find_first_not_of("0123456789.lhz", 1 + key), text.size());
    const std::string_view conversion = text.substr(letter, word_length(text.substr(letter)));
    if (is_one_of(conversion, {"d", "i", "u", "f", "g", "s", "v", "du", "uu", "ff"}) ||
        (!follows_value && is_one_of(conversion.substr(0, 1), {"s", "d"}))) {
        return letter + 1;
    }
    return !follows_value && word > 0 ? word + 1 : 0;
}

/// `previous` is the last character before `text` that is not a space.
std::size_t placeholder_length(std::string_view text, char previous) {
    if (text[0] == '$' || text[0] == '@') {
        const std::size_t name =
            std::max(word_length(text.substr(1)), enclosed_length(text.substr(1), "{", "}", "{;\n"));
        return 1 + name + (name > 0 && text.substr(1 + name).starts_with(text[0]) ? 1 : 0);
    }
    if (text[0] == '%') {
        return percent_length(text, is_word_character(previous) || previous == ')' || previous == ']');
    }
    if (text[0] != '{') {
        return 0;
    }
    // These precede an initializer list or an empty function.
    const bool may_be_glsl = previous == '=' || previous == '{' || previous == ',' || previous == ')';
    return std::max({enclosed_length(text, "{%", "%}", "\n"), enclosed_length(text, "{{", "}}", "{};,\n"),
                     may_be_glsl ? 0 : field_length(text)});
}

} // namespace

LiteralText mark_placeholders(const LiteralText& literal) {
    const std::string_view all = literal.text;
    const bool is_format = is_brace_format(all);
    LiteralText marked;
    char previous = ' ';
    for (std::size_t i = 0; i < all.size();) {
        const std::string_view text = all.substr(i, max_placeholder);
        const bool is_brace = is_format && (text[0] == '{' || text[0] == '}');
        const bool is_doubled = (is_brace || text[0] == '%') && text.size() > 1 && text[1] == text[0];
        const std::size_t length = is_doubled ? 0
                                   : is_brace ? field_length(text)
                                              : placeholder_length(text, previous);
        marked.add(length > 0 ? splice : text[0], literal.offsets[i]);
        previous = text[0] == ' ' ? previous : marked.text.back();
        i += is_doubled ? 2 : std::max<std::size_t>(length, 1);
    }
    return marked;
}

LiteralText mark_occurrences(const LiteralText& literal, std::string_view part) {
    LiteralText marked;
    for (std::size_t i = 0; i < literal.text.size();) {
        const bool is_part = !part.empty() && std::string_view(literal.text).substr(i).starts_with(part);
        marked.add(is_part ? splice : literal.text[i], literal.offsets[i]);
        i += is_part ? part.size() : 1;
    }
    return marked;
}

} // namespace glslinspect::source
