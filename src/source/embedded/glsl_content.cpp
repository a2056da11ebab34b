#include "source/embedded/glsl_content.hpp"

#include "util/text.hpp"

namespace glslinspect::source {
namespace {

/// How far a block's brace may be from its keyword, in the host's spelling.
constexpr std::size_t max_bytes_to_brace = 200;

/// Whether `accepts` the text around some occurrence of `word` that no letter follows.
template <class Predicate>
bool has_word(std::string_view text, std::string_view word, Predicate accepts) {
    for (std::size_t at = 0; (at = text.find(word, at)) != std::string_view::npos; at += word.size()) {
        const std::string_view after = text.substr(at + word.size(), max_bytes_to_brace);
        if (!after.empty() && !is_word_character(after.front()) && accepts(text.substr(0, at), after)) {
            return true;
        }
    }
    return false;
}

bool opens_block(std::string_view before, std::string_view after) {
    const bool follows_escape = before.ends_with("\\n") || before.ends_with("\\t");
    const std::size_t brace = after.find('{');
    const std::string_view between = after.substr(0, brace);
    // Between the name and the brace there is only space, unless a literal ends there.
    return (before.empty() || !is_word_character(before.back()) || follows_escape) &&
           is_one_of(after.substr(0, 1), {" ", "\t", "\r", "\n", "\\"}) && brace != std::string_view::npos &&
           (between.find_first_of("\"'`/#%") != std::string_view::npos ||
            between.find_first_of(";=(),.") == std::string_view::npos);
}

bool is_glsl_type(std::string_view word) {
    word.remove_prefix(word.size() == 5 && is_one_of(word.substr(0, 1), {"i", "u", "b", "d"}) ? 1 : 0);
    return word.size() == 4 && (word.starts_with("vec") || word.starts_with("mat")) && is_digit(word.back());
}

} // namespace

bool may_hold_glsl(std::string_view text) {
    const auto follows_void = [](std::string_view before, std::string_view) {
        before = before.substr(0, before.find_last_not_of(" \t\r\n") + 1);
        return before.ends_with("void") || before.ends_with("\\n") || before.ends_with('"');
    };
    return has_word(text, "main", follows_void) || has_word(text, "uniform", opens_block) ||
           has_word(text, "buffer", opens_block);
}

GlslContent find_glsl_content(const CodeLines& code) {
    const syntax::WrittenCode written = syntax::lex({code.lines.begin(), code.lines.end()});
    const syntax::Tokens& tokens = written.tokens;
    const bool has_version = written.starts_with_version;
    bool defines_main = false;
    bool is_glsl = has_version;
    bool is_foreign = false;

    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string_view word = tokens[i].text;
        const std::string_view next = i + 1 < tokens.size() ? tokens[i + 1].text : std::string_view();
        defines_main |= word == "void" && next == "main" &&
                        (i == 0 || tokens[i - 1].line != tokens[i].line || tokens[i - 1].has_splice() ||
                         is_one_of(tokens[i - 1].text, {";", "}"}));
        is_glsl |= word.starts_with("gl_") || is_glsl_type(word);
        is_foreign |= is_one_of(word, {"cbuffer", "SV_Position", "SV_POSITION", "SV_Target", "numthreads"}) ||
                      (word == "<" && is_one_of(next, {"script", "html"}));
    }
    GlslContent content{.has_main = defines_main && is_glsl && (has_version || !is_foreign),
                        .blocks = syntax::find_block_declarations(written)};
    std::erase_if(content.blocks, [](const syntax::BlockDeclaration& block) { return !block.is_certain; });
    return content;
}

} // namespace glslinspect::source
