#include "config/toml_nesting.hpp"

#include "model/error.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::config {
namespace {

/// No setting lies deeper than 4. Each level of brackets can have a dotted key, so tables nest to its square.
constexpr std::size_t max_nesting = 16;

/// The last character of the string that starts at `start`.
std::size_t end_of_string(std::string_view text, std::size_t start) {
    const char quote = text[start];
    const bool has_lines = text.substr(start).starts_with(std::string(3, quote));
    const std::string delimiter(has_lines ? 3 : 1, quote);
    std::size_t i = start + delimiter.size();
    while (i < text.size() && !text.substr(i).starts_with(delimiter)) {
        i += quote == '"' && text[i] == '\\' ? 2 : 1;
    }
    // A string of several lines may end in quotes of its own.
    return has_lines ? std::min(text.find_first_not_of(quote, i), text.size()) - 1 : i;
}

} // namespace

void reject_deep_nesting(std::string_view text, const std::string& file) {
    std::size_t parts = 1; // of the current key or value; a number has at most two
    std::size_t brackets = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        switch (text[i]) {
        case '"':
        case '\'': i = end_of_string(text, i); break;
        case '#': i = std::min(text.find('\n', i), text.size()) - 1; break;
        case '.': ++parts; break;
        case '[':
        case '{': ++brackets; break;
        case ']':
        case '}': brackets -= brackets > 0 ? 1 : 0; break;
        case '=':
        case ',':
        case '\n': parts = 1; break;
        default: break;
        }
        if (parts > max_nesting || brackets > max_nesting) {
            const auto line = static_cast<std::uint32_t>(std::ranges::count(text.substr(0, i), '\n') + 1);
            throw InputError(
                {file, line},
                parts > max_nesting
                    ? fmt::format("a key has more dotted parts than the limit of {}", max_nesting)
                    : fmt::format("arrays and tables are nested deeper than the limit of {}", max_nesting));
        }
    }
}

} // namespace glslinspect::config
