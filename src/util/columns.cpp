#include "util/columns.hpp"

#include "util/encoding.hpp"
#include "util/text.hpp"

namespace glslinspect {

std::size_t width_of(std::string_view text) {
    std::size_t width = 0;
    bool in_escape = false;
    for (const char c : text) {
        in_escape |= c == '\x1b';
        width += !in_escape && starts_utf8_character(c) ? 1 : 0;
        in_escape &= c != 'm';
    }
    return width;
}

std::string repeated(std::string_view piece, std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
        text += piece;
    }
    return text;
}

std::string padded(std::string_view text, std::size_t width, Justify justify, std::string_view fill) {
    const std::size_t spare = width - std::min(width, width_of(text));
    const std::size_t before = justify == Justify::Left ? 0 : spare / (justify == Justify::Center ? 2 : 1);
    return repeated(fill, before).append(text) + repeated(fill, spare - before);
}

std::vector<std::string> fill_lines(const std::vector<std::string_view>& words, std::size_t width) {
    std::vector<std::string> lines;
    std::size_t column = 0;
    for (const std::string_view word : words) {
        if (!lines.empty() && column + 1 + width_of(word) <= width) {
            lines.back().append(" ").append(word);
            column += 1 + width_of(word);
        } else {
            lines.emplace_back(word);
            column = width_of(word);
        }
    }
    return lines;
}

std::string wrapped(std::string_view lead, std::string_view text, std::size_t width) {
    std::vector<std::string> words;
    bool follows_option = false;
    for (const std::string_view word : split(text, " ")) {
        if (follows_option) {
            words.back().append(" ").append(word);
        } else {
            words.emplace_back(word);
        }
        follows_option = !follows_option && word.starts_with("--");
    }
    const std::size_t indent = width_of(lead);
    const std::vector<std::string> lines =
        fill_lines({words.begin(), words.end()}, width - std::min(width, indent));
    return std::string(lead) + join(lines, '\n' + std::string(indent, ' ')) + '\n';
}

std::string aligned_rows(const std::vector<std::vector<std::string>>& rows, std::string_view separator) {
    std::vector<std::size_t> widths;
    for (const std::vector<std::string>& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t c = 0; c + 1 < row.size(); ++c) {
            widths[c] = std::max(widths[c], width_of(row[c]));
        }
    }
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        std::string line;
        for (std::size_t c = 0; c < row.size(); ++c) {
            line.append(c == 0 ? "" : separator).append(padded(row[c], widths[c]));
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

} // namespace glslinspect
