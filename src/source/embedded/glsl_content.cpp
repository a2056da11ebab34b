#include "source/embedded/shader_signs.hpp"

#include "source/embedded/literal_text.hpp"
#include "util/text.hpp"

#include <span>

namespace glslinspect::source {
namespace {

/// How far a block's brace may be from its keyword, in the host's spelling.
constexpr std::size_t max_bytes_to_brace = 200;

using PlainTokens = std::span<const PlainToken>;

bool is_word_or_splice(char c) {
    return is_word_character(c) || c == splice;
}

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

bool is_qualifier(const PlainToken& token) {
    return is_one_of(token.text, {"layout", "readonly", "writeonly", "restrict", "coherent", "volatile",
                                  "highp", "mediump", "lowp", "precise", "nonprivate", "devicecoherent",
                                  "queuefamilycoherent", "workgroupcoherent", "subgroupcoherent"}) ||
           token.has_splice() ||
           (token.is_word() && token.text.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string::npos);
}

bool is_glsl_type(std::string_view word) {
    word.remove_prefix(word.size() == 5 && is_one_of(word.substr(0, 1), {"i", "u", "b", "d"}) ? 1 : 0);
    return word.size() == 4 && (word.starts_with("vec") || word.starts_with("mat")) && is_digit(word.back());
}

/// Whether only qualifiers stand between the start of the line or statement and the end of `head`.
bool has_only_qualifiers(PlainTokens head, std::size_t line) {
    int depth = 0;
    for (auto token = head.rbegin(); token != head.rend(); ++token) {
        if (depth == 0 && (token->line != line || is_one_of(token->text, {";", "}"}))) {
            return token->line == line || !is_one_of(token->text, {".", ":", "`"});
        }
        if ((depth == 0 && *token != ")" && !is_qualifier(*token)) || is_one_of(token->text, {";", "{"})) {
            return false;
        }
        depth += static_cast<int>(*token == ")") - static_cast<int>(*token == "(");
    }
    return true;
}

/// Whether the tokens after a block's brace start with a member, or with a splice that stands for members.
bool starts_with_member(PlainTokens body, bool has_layout) {
    if (has_layout || body.empty() || body.front() == "layout") {
        return true;
    }
    const auto end = std::ranges::find_if_not(body, &PlainToken::is_word);
    const bool is_spliced =
        std::any_of(body.begin(), end, [](const PlainToken& one) { return one.has_splice(); });
    if (end == body.end()) {
        return is_spliced && body.size() == 1;
    }
    if (*end == "}") {
        const PlainTokens after =
            body.subspan(end - body.begin()).first(std::min<std::size_t>(body.end() - end, 3));
        return is_spliced && contains(after, ";");
    }
    return *end == "[" || (is_one_of(end->text, {";", ","}) && (is_spliced || end - body.begin() > 1));
}

bool is_block_at(PlainTokens tokens, std::size_t i) {
    const std::string_view word = tokens[i].text;
    const std::string_view keyword = word.substr(std::min(word.find_first_not_of(splice), word.size()));
    if (!is_one_of(keyword, {"uniform", "buffer"}) || i + 2 >= tokens.size() || !tokens[i + 1].is_word() ||
        tokens[i + 2] != "{") {
        return false;
    }
    const bool has_layout = i > 0 && tokens[i - 1] == ")";
    return has_only_qualifiers(tokens.first(i), tokens[i].line) &&
           starts_with_member(tokens.subspan(i + 3), has_layout);
}

} // namespace

bool PlainToken::is_word() const {
    return is_word_or_splice(text.front());
}

bool PlainToken::has_splice() const {
    return text.find(splice) != std::string_view::npos;
}

std::vector<PlainToken> plain_tokens(std::string_view text, std::size_t line) {
    std::vector<PlainToken> tokens;
    for (std::size_t i = 0, end = 1; i < text.size(); i = end++) {
        while (is_word_or_splice(text[i]) && end < text.size() && is_word_or_splice(text[end])) {
            ++end;
        }
        if (text[i] != ' ' && text[i] != '\t' && text[i] != '\\') {
            tokens.push_back({text.substr(i, end - i), line, i});
        }
    }
    return tokens;
}

bool may_hold_glsl(std::string_view text) {
    const auto follows_void = [](std::string_view before, std::string_view) {
        before = before.substr(0, before.find_last_not_of(" \t\r\n") + 1);
        return before.ends_with("void") || before.ends_with("\\n") || before.ends_with('"');
    };
    return has_word(text, "main", follows_void) || has_word(text, "uniform", opens_block) ||
           has_word(text, "buffer", opens_block);
}

ShaderSigns find_shader_signs(const CodeLines& code) {
    std::vector<PlainToken> tokens;
    bool has_version = false;
    for (std::size_t line = 0; line < code.lines.size(); ++line) {
        const std::string_view text = code.lines[line];
        const std::optional<Directive> directive =
            parse_directive(text.substr(std::min(text.find_first_not_of(splice), text.size())));
        has_version |= directive && directive->name == "version" && tokens.size() <= 1;
        append(tokens, plain_tokens(directive ? "" : text, line));
    }
    bool defines_main = false;
    bool is_glsl = has_version;
    bool is_foreign = false;
    ShaderSigns signs;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string_view word = tokens[i].text;
        const std::string_view next = i + 1 < tokens.size() ? tokens[i + 1].text : "";
        defines_main |= word == "void" && next == "main" &&
                        (i == 0 || tokens[i - 1].line != tokens[i].line || tokens[i - 1].has_splice() ||
                         is_one_of(tokens[i - 1].text, {";", "}"}));
        is_glsl |= word.starts_with("gl_") || is_glsl_type(word);
        is_foreign |= is_one_of(word, {"cbuffer", "SV_Position", "SV_POSITION", "SV_Target", "numthreads"}) ||
                      (word == "<" && is_one_of(next, {"script", "html"}));
        if (is_block_at(tokens, i) || (has_version && is_one_of(word, {"uniform", "buffer"}) &&
                                       i + 2 < tokens.size() && tokens[i + 2] == "{")) {
            signs.block_names.push_back(tokens[i + 1]);
        }
    }
    signs.has_main = defines_main && is_glsl && (has_version || !is_foreign);
    return signs;
}

} // namespace glslinspect::source
