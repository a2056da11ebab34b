#include "frontend/uncertain_macros.hpp"

#include "frontend/diagnostics.hpp"
#include "frontend/glsl/dependencies.hpp"
#include "util/text.hpp"

namespace glslinspect::frontend {
namespace {

/// Empty if the error is not about macros.
std::vector<std::string_view> macros_behind(const CompileError& error, const Branches& branches) {
    if (error.kind == ErrorKind::MacroRedefined || error.kind == ErrorKind::UndefinedInEsIf) {
        return {error.detail};
    }
    if (error.line == 0 || error.line >= branches.lines().size()) {
        return {};
    }
    // An error in a condition is about the branch that the next line starts. A file that was not found has an
    // #error of ours, and may define any macro.
    const bool is_directive = error.kind == ErrorKind::ErrorDirective;
    const std::vector<const Branch*> path = branches.around(is_directive ? error.line - 1 : error.line);
    if (path.empty() || path.back()->is_include_guard ||
        (is_directive ? error.reason.find(source::deferred_marker) != std::string::npos
                      : path.back()->line != error.line - 1)) {
        return {};
    }
    std::vector<std::string_view> macros;
    for (const Branch* const branch :
         is_directive ? branches.evaluated(*path.back()) : std::vector{path.back()}) {
        std::ranges::copy_if(
            words_of(branch->directive.rest), std::back_inserter(macros),
            [&](std::string_view word) { return branches.is_left_undefined(word, branch->line); });
    }
    // The condition fails on what a macro expands to, such as `#define N INSERT(N)`.
    if (macros.empty() && !is_directive) {
        std::ranges::copy_if(
            words_of(path.back()->directive.rest), std::back_inserter(macros),
            [](std::string_view word) { return !is_digit(word.front()) && word != "defined"; });
    }
    return macros;
}

} // namespace

UncertainMacros find_uncertain_macros(const source::Unit& unit, const Preprocessed& preprocessed,
                                      const Branches& branches) {
    UncertainMacros uncertain;
    for (const CompileError& error : preprocessed.passed_errors) {
        const std::vector<std::string_view> macros = macros_behind(error, branches);
        if (macros.empty() || preprocessed.error) {
            return {};
        }
        for (const std::string_view macro : macros) {
            uncertain.emplace(macro, explain_preprocessing(error, unit));
        }
    }
    return uncertain;
}

Code without_dependents(const UncertainMacros& uncertain, const Branches& branches, const Code& code,
                        Losses& losses) {
    const DependencyFinder finder(branches, code);
    std::vector<Range> dropped;
    for (const Item& item : code.outline.items) {
        if (item.kind != Item::Kind::Block &&
            (item.kind != Item::Kind::Other ||
             !has_top_level_word(code.tokens, item.head, {"uniform", "buffer", "in", "out"}))) {
            continue;
        }
        const Dependencies dependencies = finder.of(item, DependencyFinder::Scope::Everything);
        const auto cause = std::ranges::find_if(
            uncertain, [&](const auto& entry) { return dependencies.names.contains(entry.first); });
        if (cause != uncertain.end()) {
            dropped.push_back(item.range);
            if (const std::optional<std::size_t> name = memory_block_name(code, item)) {
                losses.emplace(code.tokens[*name].text, cause->second);
            }
        }
    }
    return Code(without(code.tokens, dropped));
}

} // namespace glslinspect::frontend
