#include "frontend/retries.hpp"

#include "frontend/glslang/adapter.hpp"
#include "layout/compare.hpp"
#include "syntax/code_lines.hpp"
#include "syntax/conditionals.hpp"
#include "util/text.hpp"

namespace glslinspect::frontend {
namespace {

/// The tokens that can decide a layout: those of blocks, structs, constants and default qualifiers.
std::vector<std::string_view> layout_words(const Code& code) {
    const Tokens& tokens = code.tokens;
    std::vector<std::string_view> words;
    bool has_block = false;
    for (const Item& item : code.outline.items) {
        const bool is_block =
            item.kind == Item::Kind::Block && has_top_level_word(tokens, item.head, {"uniform", "buffer"});
        const bool is_default =
            !item.head.empty() && is_one_of(tokens[item.head.end - 1].text, {"uniform", "buffer"});
        const bool is_constant = item.kind == Item::Kind::Other &&
                                 has_top_level_word(tokens, item.head, {"const"}) &&
                                 has_top_level_word(tokens, item.head, {"int", "uint", "bool"});
        has_block |= is_block;
        if (!is_block && !is_default && !is_constant && item.kind != Item::Kind::Struct) {
            continue;
        }
        for (std::size_t i = item.range.begin; i < std::min(item.range.end, tokens.size()); ++i) {
            if (!is_one_of(tokens[i].text, {"lowp", "mediump", "highp"})) {
                words.emplace_back(tokens[i].text);
            }
        }
    }
    return has_block ? words : std::vector<std::string_view>();
}

bool has_line(const Code& code, std::size_t line) {
    return std::ranges::any_of(code.tokens, [&](const Token& token) { return token.line == line; });
}

} // namespace

bool is_refusal(const source::Unit& unit, const Problem& problem,
                std::initializer_list<std::string_view> macros) {
    const syntax::Conditionals conditions(lines_of(unit.text));
    for (const std::size_t line : unit.lines_from(problem.at)) {
        const syntax::Directive directive =
            syntax::parse_directive(conditions.lines()[line - 1]).value_or(syntax::Directive{});
        if (directive.name != "error" || directive.first_word() == source::deferred_marker) {
            continue;
        }
        for (const std::string_view expression : conditions.expressions_for(line - 1, 1)) {
            if (std::ranges::any_of(words_of(expression),
                                    [&](std::string_view word) { return is_one_of(word, macros); })) {
                return true;
            }
        }
    }
    return false;
}

bool is_same_shader(const Code& first, std::size_t failed_token, const Code& second) {
    const std::size_t line = failed_token < first.tokens.size() ? first.tokens[failed_token].line : 0;
    return (line == 0 || has_line(second, line)) && layout_words(first) == layout_words(second);
}

bool skips_error(const source::Unit& unit, const ShaderResult& failed, const Shader& retried) {
    const std::vector<std::size_t> lines = unit.lines_from(failed.problems.front().at);
    if (lines.empty() || !retried.stage || !retried.version || !retried.target ||
        is_refusal(unit, failed.problems.front(), {"VULKAN", "GL_SPIRV"})) {
        return false;
    }
    const Code code = preprocess(unit, {*retried.stage, *retried.version, *retried.target}).code;
    return std::ranges::none_of(lines, [&](std::size_t line) { return has_line(code, line); });
}

std::vector<std::string> blocks_that_differ(const Shader& first, const Shader& second) {
    std::vector<std::string> names;
    for (const Block& block : first.blocks) {
        // Under `#ifdef VULKAN`, a uniform block may become one of push constants.
        const auto other = std::ranges::find_if(second.blocks, [&](const Block& candidate) {
            return candidate.name == block.name && candidate.in_memory();
        });
        if (block.in_memory() && other != second.blocks.end() &&
            (block.computed().extent != other->computed().extent ||
             !layout::compare(block.computed(), other->computed()).empty())) {
            names.push_back(block.name);
        }
    }
    return names;
}

} // namespace glslinspect::frontend
