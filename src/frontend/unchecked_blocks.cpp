#include "frontend/unchecked_blocks.hpp"

#include "frontend/glsl/dependencies.hpp"
#include "frontend/glsl/enabling_defines.hpp"
#include "syntax/block_declarations.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::frontend {
namespace {

using Cause = UncheckedBlock::Cause;

Location place_of(const syntax::BlockDeclaration& block, const source::Unit& unit) {
    return unit.locate(block.name_line + 1, block.column);
}

UncheckedBlock in_failed_shader(std::string block, Location at, const Problem& error) {
    return {std::move(block), std::move(at), Cause::CompileError,
            "the shader does not compile: " + error.message, error.hint};
}

/// "`#if QUALITY > 2` is false"
std::string condition_against(const Branches& branches, std::size_t line) {
    const std::vector<const Branch*> path = branches.around(line);
    const Branch* const own =
        *std::ranges::find_if(path, [&](const Branch* branch) { return !branches.is_taken(*branch); });
    const Branch* const taken = branches.evaluated(*own).back();
    const bool is_preceded = branches.is_taken(*taken) && taken->line < own->line;
    const syntax::Directive& directive = (is_preceded ? taken : own)->directive;
    return fmt::format("`#{} {}` is {}", directive.name, directive.rest, is_preceded);
}

UncheckedBlock in_off_branch(const syntax::BlockDeclaration& block, const source::Unit& unit,
                             const Branches& branches) {
    UncheckedBlock entry{.block = block.name,
                         .at = place_of(block, unit),
                         .cause = Cause::BranchOff,
                         .defines = enabling_defines(branches, block.name_line)};
    if (entry.defines.empty()) {
        entry.reason = "the branch is off, because " + condition_against(branches, block.name_line);
        return entry;
    }
    std::vector<std::string> macros;
    std::vector<std::string> flags;
    for (const std::string& define : entry.defines) {
        macros.emplace_back(config::macro_name(define));
        flags.push_back("-D" + define);
    }
    entry.reason = fmt::format("the branch is off, because {} {} not defined", list_in_words(macros),
                               macros.size() == 1 ? "is" : "are");
    entry.hint = fmt::format("pass {}, or add a set to define_sets in glslinspect.toml", join(flags, " "));
    return entry;
}

} // namespace

std::vector<UncheckedBlock> find_unchecked_blocks(const ShaderResult& result, const source::Unit& unit,
                                                  const Branches& branches, const Code& code,
                                                  const Losses& losses) {
    std::vector<UncheckedBlock> unchecked;
    const auto add_if_lost = [&](const std::string& name, Location at) {
        const auto is_it = [&](const Block& block) { return block.name == name && block.at.line == at.line; };
        if (result.problems.empty() || std::ranges::any_of(result.shader.blocks, is_it)) {
            return;
        }
        const auto loss = losses.find(name);
        unchecked.push_back(loss == losses.end()
                                ? in_failed_shader(name, std::move(at), result.problems.front())
                                : UncheckedBlock{name, std::move(at), Cause::CompileError,
                                                 loss->second.message, loss->second.hint});
    };
    // The preprocessed code has the true names, and the written text the blocks that the code does not show.
    std::set<std::size_t> seen_lines;
    for (const Item& item : code.outline.items) {
        if (const std::optional<std::size_t> name = memory_block_name(code, item)) {
            add_if_lost(code.tokens[*name].text, locate(unit, code.tokens, *name));
            seen_lines.insert(code.tokens[*name].line - 1);
        }
    }
    for (const syntax::BlockDeclaration& block : syntax::find_block_declarations(branches.lines())) {
        if (!branches.is_on(block.name_line)) {
            unchecked.push_back(in_off_branch(block, unit, branches));
        } else if (!seen_lines.contains(block.name_line)) {
            add_if_lost(block.name, place_of(block, unit));
        }
    }
    return unchecked;
}

std::vector<UncheckedBlock> all_blocks_unchecked(const source::Unit& unit, const Problem& error) {
    std::vector<UncheckedBlock> unchecked;
    for (const syntax::BlockDeclaration& block : syntax::find_block_declarations(lines_of(unit.text))) {
        unchecked.push_back(in_failed_shader(block.name, place_of(block, unit), error));
    }
    return unchecked;
}

} // namespace glslinspect::frontend
