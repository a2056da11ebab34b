#include "source/block_declarations.hpp"

#include "source/code_lines.hpp"
#include "util/text.hpp"

#include <span>

namespace glslinspect::source {
namespace {

struct WrittenToken {
    std::string_view text;
    std::size_t line = 0;
    std::uint32_t column = 0;

    [[nodiscard]] bool is_word() const { return is_word_character(text.front()); }
};

using WrittenTokens = std::span<const WrittenToken>;

std::vector<WrittenToken> tokens_outside_directives(const std::vector<std::string_view>& lines) {
    std::vector<WrittenToken> tokens;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const std::string_view text = parse_directive(lines[line]) ? "" : lines[line];
        for (std::size_t i = 0, end = 1; i < text.size(); i = end++) {
            while (is_word_character(text[i]) && end < text.size() && is_word_character(text[end])) {
                ++end;
            }
            if (text[i] != ' ' && text[i] != '\t' && text[i] != '\\') {
                tokens.push_back({text.substr(i, end - i), line, static_cast<std::uint32_t>(i + 1)});
            }
        }
    }
    return tokens;
}

bool is_block_head(WrittenTokens head) {
    return head.size() > 1 && head.back().is_word() &&
           is_one_of(head[head.size() - 2].text, {"uniform", "buffer"});
}

} // namespace

std::vector<BlockDeclaration> find_block_declarations(const std::vector<std::string_view>& lines) {
    const std::vector<WrittenToken> tokens = tokens_outside_directives(lines);
    std::vector<BlockDeclaration> found;
    for (std::size_t i = 0, start = 0; i < tokens.size(); ++i) {
        if (tokens[i].text == "{" && is_block_head(WrittenTokens(tokens).subspan(start, i - start))) {
            const WrittenToken& name = tokens[i - 1];
            const WrittenTokens rest = WrittenTokens(tokens).subspan(i);
            const auto close = std::ranges::find(rest, "}", &WrittenToken::text);
            found.push_back({std::string(name.text), tokens[start].line, name.line,
                             close == rest.end() ? lines.size() - 1 : close->line, name.column});
        }
        start = is_one_of(tokens[i].text, {";", "{", "}"}) ? i + 1 : start;
    }
    return found;
}

} // namespace glslinspect::source
