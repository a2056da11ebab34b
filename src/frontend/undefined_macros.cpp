#include "frontend/undefined_macros.hpp"

#include "frontend/declarations.hpp"
#include "frontend/glsl/dependencies.hpp"
#include "frontend/glsl/enabling_defines.hpp"
#include "util/text.hpp"

namespace glslinspect::frontend {
namespace {

/// What gives the condition its other value. A default that the shader sets has no evident alternative.
std::vector<std::string> defines_to_switch(std::string_view macro, const Branch& test,
                                           const Branches& branches) {
    if (!branches.is_taken(test)) {
        return enabling_defines(branches, test.line + 1);
    }
    return branches.definitions(macro).empty() ? std::vector{std::string(macro)} : std::vector<std::string>();
}

} // namespace

std::vector<UndefinedMacro> find_undefined_macros(const std::vector<Block>& blocks, const Branches& branches,
                                                  const Code& code) {
    std::map<std::string_view, UndefinedMacro> by_name;
    for (std::size_t line = 0; line < branches.lines().size(); ++line) {
        const Branch* const branch = branches.of_directive(line);
        if (branch == nullptr || branch->line != line || branch->is_include_guard || !branches.is_on(line)) {
            continue;
        }
        for (const std::string_view word : words_of(branch->directive.rest)) {
            if (branches.is_left_undefined(word, line)) {
                by_name.try_emplace(word);
            }
        }
    }
    if (std::ranges::any_of(blocks, &Block::in_memory)) {
        const DependencyFinder finder(branches, code);
        for (const Item& item : code.outline.items) {
            const std::optional<std::size_t> name = memory_block_name(code, item);
            if (!name || std::ranges::find(blocks, code.tokens[*name].text, &Block::name) == blocks.end()) {
                continue;
            }
            for (const auto& [macro, test] :
                 finder.of(item, DependencyFinder::Scope::Layout).undefined_macros) {
                UndefinedMacro& undefined = by_name[macro];
                undefined.blocks.push_back(code.tokens[*name].text);
                undefined.defines = defines_to_switch(macro, *test, branches);
            }
        }
    }
    std::vector<UndefinedMacro> macros;
    for (auto& [name, macro] : by_name) {
        macro.name = name;
        macros.push_back(std::move(macro));
    }
    return macros;
}

} // namespace glslinspect::frontend
