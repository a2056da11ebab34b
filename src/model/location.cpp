#include "model/location.hpp"

#include "util/encoding.hpp"
#include "util/text.hpp"

namespace glslinspect {

std::string to_string(const Location& location) {
    std::string text = location.file;
    if (location.line > 0) {
        text += ':' + std::to_string(location.line);
        if (location.column > 0) {
            text += ':' + std::to_string(location.column);
        }
    }
    return text;
}

std::uint32_t token_length_at(std::string_view line, std::uint32_t column) {
    std::uint32_t seen = 0;
    const auto start =
        std::ranges::find_if(line, [&](char c) { return starts_utf8_character(c) && ++seen == column; }) -
        line.begin();
    const std::string_view rest = line.substr(start);
    const auto word =
        static_cast<std::uint32_t>(std::ranges::find_if_not(rest, is_word_character) - rest.begin());
    return rest.empty() ? 0 : std::max(word, 1U);
}

} // namespace glslinspect
