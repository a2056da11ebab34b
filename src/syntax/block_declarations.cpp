#include "source/block_declarations.hpp"

#include "source/code_lines.hpp"
#include "util/text.hpp"

#include <map>
#include <span>

namespace glslinspect::source {
namespace {

struct WrittenToken {
    std::string_view text;
    std::size_t line = 0;
    std::uint32_t column = 0;

    bool operator==(std::string_view other) const { return text == other; }
    [[nodiscard]] bool is_name() const { return is_word_character(text.front()) && !is_digit(text.front()); }
};

using WrittenTokens = std::vector<WrittenToken>;
using TokenSpan = std::span<const WrittenToken>;

/// How far a body is searched for its end. Only text that is not GLSL has so many unclosed braces.
constexpr std::size_t max_body_tokens = 65536;

void add_tokens(WrittenTokens& tokens, std::string_view text, std::size_t line) {
    for (std::size_t i = 0, end = 1; i < text.size(); i = end++) {
        while (is_word_character(text[i]) && end < text.size() && is_word_character(text[end])) {
            ++end;
        }
        if (text[i] != ' ' && text[i] != '\t' && text[i] != '\\') {
            tokens.push_back({text.substr(i, end - i), line, static_cast<std::uint32_t>(i + 1)});
        }
    }
}

bool is_storage_keyword(std::string_view word) {
    return word == "uniform" || word == "buffer";
}

bool has_lower_case(std::string_view word) {
    return std::ranges::any_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
}

/// A word before a brace, with the tokens in the parentheses after it.
struct HeadPart {
    WrittenToken word;
    std::optional<TokenSpan> arguments;
};

/// The words at the end of `head`, back to the first token that cannot be in a list of qualifiers.
std::vector<HeadPart> parts_of(TokenSpan head) {
    std::vector<HeadPart> parts;
    for (std::size_t i = 0; i < head.size(); ++i) {
        if (head[i].is_name()) {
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
           std::ranges::any_of(part.arguments.value_or(TokenSpan()), [](const WrittenToken& token) {
               return is_one_of(token.text, {"std140", "std430", "scalar", "binding", "push_constant"});
           });
}

/// `LIGHTS` of `uniform NAMED(0, LIGHTS)`, since the name itself is not known before macros are expanded.
WrittenToken written_name(const HeadPart& part) {
    const TokenSpan arguments = part.arguments.value_or(TokenSpan());
    const auto name = std::ranges::find_if(arguments, &WrittenToken::is_name);
    return {name == arguments.end() ? part.word.text : name->text, part.word.line, part.word.column};
}

class BlockFinder {
public:
    std::vector<BlockDeclaration> find_in(const std::vector<std::string_view>& lines) {
        WrittenTokens tokens;
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const std::optional<Directive> directive = parse_directive(lines[line]);
            if (!directive) {
                add_tokens(tokens, lines[line], line);
            } else if (directive->name == "define") {
                add_macro(directive->rest);
            }
        }
        return find_in(tokens);
    }

private:
    void add_macro(std::string_view definition) {
        WrittenTokens tokens;
        add_tokens(tokens, definition, 0);
        if (tokens.size() < 2 ||
            std::none_of(tokens.begin() + 1, tokens.end(),
                         [&](const WrittenToken& token) { return is_storage(token.text); })) {
            return;
        }
        const bool has_parameters = tokens[1] == "(" && tokens[1].column == tokens[0].text.size() + 1;
        const TokenSpan all(tokens);
        const auto body = has_parameters ? std::find(all.begin(), all.end(), ")") : all.begin() + 1;
        const std::vector<BlockDeclaration> blocks = find_in(TokenSpan(body, all.end()));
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
    [[nodiscard]] std::optional<WrittenToken> block_name(const std::vector<HeadPart>& parts) const {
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

    [[nodiscard]] std::optional<BlockDeclaration> block_at(TokenSpan head, TokenSpan rest) const {
        const std::vector<HeadPart> parts = parts_of(head);
        const std::optional<WrittenToken> name = block_name(parts);
        if (!name) {
            return std::nullopt;
        }
        rest = rest.first(std::min(rest.size(), max_body_tokens));
        const auto close = std::find(rest.begin(), rest.end(), "}");
        const bool has_members = std::find(rest.begin(), close, ";") != close;
        // A message may end in "buffer NAME {".
        const bool is_cut_off = close == rest.end() && parts.front().word != "buffer";
        if (!has_members && !is_cut_off && std::ranges::none_of(parts, is_memory_layout)) {
            return std::nullopt;
        }
        return BlockDeclaration{std::string(name->text), parts.front().word.line, name->line,
                                (close == rest.end() ? rest.back() : *close).line, name->column};
    }

    [[nodiscard]] std::vector<BlockDeclaration> find_in(TokenSpan tokens) const {
        std::vector<BlockDeclaration> found;
        for (std::size_t i = 0, start = 0; i < tokens.size(); ++i) {
            const WrittenToken& token = tokens[i];
            if (const auto macro = block_macros_.find(token.text); macro != block_macros_.end()) {
                const TokenSpan call = tokens.subspan(i, std::min<std::size_t>(tokens.size() - i, 32));
                const std::string name = macro->second.empty()
                                             ? std::string(written_name({token, call.subspan(1)}).text)
                                             : macro->second;
                found.push_back({name, token.line, token.line, token.line, token.column});
            } else if (token == "{") {
                if (auto block = block_at(tokens.subspan(start, i - start), tokens.subspan(i))) {
                    found.push_back(std::move(*block));
                }
            }
            start = token == ";" || token == "{" || token == "}" ? i + 1 : start;
        }
        return found;
    }

    std::vector<std::string_view> storage_macros_; ///< they stand for `uniform` or `buffer`
    std::map<std::string_view, std::string>
        block_macros_; ///< with the block's name, unless it is an argument
};

} // namespace

std::vector<BlockDeclaration> find_block_declarations(const std::vector<std::string_view>& lines) {
    return BlockFinder().find_in(lines);
}

} // namespace glslinspect::source
