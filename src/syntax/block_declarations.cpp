#include "syntax/block_declarations.hpp"

#include "util/text.hpp"

#include <map>
#include <optional>
#include <span>

namespace glslinspect::syntax {
namespace {

using TokenSpan = std::span<const Token>;

/// How far a body is searched for its end. Only text that is not GLSL has so many unclosed braces.
constexpr std::size_t max_body_tokens = 65536;

bool is_storage_keyword(std::string_view word) {
    return word == "uniform" || word == "buffer";
}

bool has_lower_case(std::string_view word) {
    return std::ranges::any_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
}

bool is_qualifier(const Token& token) {
    return is_one_of(token.text, {"layout", "readonly", "writeonly", "restrict", "coherent", "volatile",
                                  "highp", "mediump", "lowp", "precise", "nonprivate", "devicecoherent",
                                  "queuefamilycoherent", "workgroupcoherent", "subgroupcoherent"}) ||
           token.has_splice() || (token.is_word_or_number() && !has_lower_case(token.text));
}

/// Whether only qualifiers stand between the start of the line or statement and the end of `head`.
bool has_only_qualifiers(TokenSpan head, std::size_t line) {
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
bool starts_with_member(TokenSpan body, bool has_layout) {
    if (has_layout || body.empty() || body.front() == "layout") {
        return true;
    }
    const auto end = std::ranges::find_if_not(body, &Token::is_word_or_number);
    const bool is_spliced = std::any_of(body.begin(), end, [](const Token& one) { return one.has_splice(); });
    if (end == body.end()) {
        return is_spliced && body.size() == 1;
    }
    if (*end == "}") {
        const TokenSpan after =
            body.subspan(end - body.begin()).first(std::min<std::size_t>(body.end() - end, 3));
        return is_spliced && contains(after, ";");
    }
    return *end == "[" || (is_one_of(end->text, {";", ","}) && (is_spliced || end - body.begin() > 1));
}

/// Whether `uniform NAME {` ends at `brace`, with nothing around it that GLSL would not have.
bool is_certain_block(TokenSpan tokens, std::size_t brace) {
    if (brace < 2 || !tokens[brace - 1].is_word()) {
        return false;
    }
    const std::size_t keyword = brace - 2;
    const std::string_view word = tokens[keyword].text;
    const bool has_layout = keyword > 0 && tokens[keyword - 1] == ")";
    return is_storage_keyword(word.substr(std::min(word.find_first_not_of(splice), word.size()))) &&
           has_only_qualifiers(tokens.first(keyword), tokens[keyword].line) &&
           starts_with_member(tokens.subspan(brace + 1), has_layout);
}

/// A word before a brace, with the tokens in the parentheses after it.
struct HeadPart {
    Token word;
    std::optional<TokenSpan> arguments;
};

/// The words at the end of `head`, back to the first token that cannot be in a list of qualifiers.
std::vector<HeadPart> parts_of(TokenSpan head) {
    std::vector<HeadPart> parts;
    for (std::size_t i = 0; i < head.size(); ++i) {
        if (head[i].is_word()) {
            parts.push_back({head[i]});
        } else if (head[i] == "(" && !parts.empty()) {
            const std::size_t first = i + 1;
            for (int depth = 1; depth > 0 && i + 1 < head.size();) {
                ++i;
                depth += static_cast<int>(head[i] == "(") - static_cast<int>(head[i] == ")");
            }
            parts.back().arguments = head.subspan(first, std::max(i, first) - first);
        } else {
            parts.clear();
        }
    }
    return parts;
}

bool is_memory_layout(const HeadPart& part) {
    return part.word == "layout" &&
           std::ranges::any_of(part.arguments.value_or(TokenSpan()), [](const Token& token) {
               return is_one_of(token.text, {"std140", "std430", "scalar", "binding", "push_constant"});
           });
}

/// `LIGHTS` of `uniform NAMED(0, LIGHTS)`, since the name itself is not known before macros are expanded.
Token written_name(const HeadPart& part) {
    const TokenSpan arguments = part.arguments.value_or(TokenSpan());
    const auto name = std::ranges::find_if(arguments, &Token::is_word);
    return {name == arguments.end() ? part.word.text : name->text, part.word.line, part.word.column};
}

class BlockFinder {
public:
    std::vector<BlockDeclaration> find_in(const WrittenCode& code) {
        for (const std::string_view definition : code.definitions) {
            add_macro(definition);
        }
        return find_in(code.tokens, code.starts_with_version);
    }

private:
    void add_macro(std::string_view definition) {
        const Tokens tokens = lex_line(definition, 1);
        if (tokens.size() < 2 || std::none_of(tokens.begin() + 1, tokens.end(),
                                              [&](const Token& token) { return is_storage(token.text); })) {
            return;
        }
        const bool has_parameters = tokens[1] == "(" && tokens[1].column == tokens[0].text.size() + 1;
        const TokenSpan all(tokens);
        const auto body = has_parameters ? std::find(all.begin(), all.end(), ")") : all.begin() + 1;
        const std::vector<BlockDeclaration> blocks = find_in(TokenSpan(body, all.end()), false);
        if (blocks.empty()) {
            storage_macros_.push_back(tokens[0].text);
        } else {
            const bool is_parameter = std::find(all.begin(), body, blocks.front().name) != body;
            block_macros_[tokens[0].text] = is_parameter ? "" : blocks.front().name;
        }
    }

    [[nodiscard]] bool is_storage(std::string_view word) const {
        return is_storage_keyword(word) || contains(storage_macros_, word);
    }

    /// The name, if these words can start a block. They may also be prose or another language.
    [[nodiscard]] std::optional<Token> block_name(const std::vector<HeadPart>& parts) const {
        if (parts.empty() || is_storage_keyword(parts.back().word.text) ||
            (parts.back().arguments && has_lower_case(parts.back().word.text))) {
            return std::nullopt;
        }
        bool has_storage = false;
        bool has_layout = false;
        bool is_type_name = false;
        for (const HeadPart& part : parts) {
            has_storage |= !is_type_name && is_storage(part.word.text);
            is_type_name = is_one_of(part.word.text, {"struct", "class", "union", "enum", "namespace"});
            if (is_type_name || part.word == "else") {
                has_storage = has_layout = false;
            } else if (is_one_of(part.word.text, {"in", "out", "shared"})) {
                has_layout = false;
            }
            has_layout |= is_memory_layout(part);
        }
        // The storage qualifier may be a macro that the application defines.
        const bool has_unknown_storage =
            has_layout && parts.size() > 2 && !has_lower_case(parts[parts.size() - 2].word.text);
        return has_storage || has_unknown_storage ? std::optional(written_name(parts.back())) : std::nullopt;
    }

    /// The statement that has the brace begins at `start`.
    [[nodiscard]] std::optional<BlockDeclaration> block_at(TokenSpan tokens, std::size_t start,
                                                           std::size_t brace, bool is_shader) const {
        // A message may end in "buffer NAME {".
        if (brace + 1 == tokens.size() && brace == start + 2 && tokens[start] == "buffer") {
            return std::nullopt;
        }
        if (is_certain_block(tokens, brace)) {
            const Token& name = tokens[brace - 1];
            return BlockDeclaration{name.text, name.line - 1, name.column, true};
        }
        const std::vector<HeadPart> parts = parts_of(tokens.subspan(start, brace - start));
        const std::optional<Token> name = block_name(parts);
        if (!name) {
            return std::nullopt;
        }
        const TokenSpan rest = tokens.subspan(brace, std::min(tokens.size() - brace, max_body_tokens));
        const auto close = std::find(rest.begin(), rest.end(), "}");
        const bool has_members = std::find(rest.begin(), close, ";") != close;
        const bool is_cut_off = close == rest.end() && parts.front().word != "buffer";
        if (!has_members && !is_cut_off && std::ranges::none_of(parts, is_memory_layout)) {
            return std::nullopt;
        }
        return BlockDeclaration{name->text, name->line - 1, name->column,
                                is_shader && brace >= 2 && is_storage_keyword(tokens[brace - 2].text)};
    }

    [[nodiscard]] std::vector<BlockDeclaration> find_in(TokenSpan tokens, bool is_shader) const {
        std::vector<BlockDeclaration> found;
        for (std::size_t i = 0, start = 0; i < tokens.size(); ++i) {
            const Token& token = tokens[i];
            if (const auto macro = block_macros_.find(token.text); macro != block_macros_.end()) {
                const TokenSpan call = tokens.subspan(i, std::min<std::size_t>(tokens.size() - i, 32));
                const std::string name =
                    macro->second.empty() ? written_name({token, call.subspan(1)}).text : macro->second;
                found.push_back({name, token.line - 1, token.column});
            } else if (token == "{") {
                if (auto block = block_at(tokens, start, i, is_shader)) {
                    found.push_back(std::move(*block));
                }
            }
            start = token == ";" || token == "{" || token == "}" ? i + 1 : start;
        }
        return found;
    }

    std::vector<std::string> storage_macros_;         ///< they stand for `uniform` or `buffer`
    std::map<std::string, std::string> block_macros_; ///< with the block's name, unless it is an argument
};

} // namespace

std::vector<BlockDeclaration> find_block_declarations(const WrittenCode& code) {
    return BlockFinder().find_in(code);
}

} // namespace glslinspect::syntax
