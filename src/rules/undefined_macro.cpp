#include "rules/rule.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace glslinspect::rules::undefined_macro {
namespace {

void check_run(const RunContext& run, Reporter& reporter) {
    if (run.inputs.observations != nullptr) {
        return; // the program itself chose the macros
    }
    std::set<std::pair<std::string_view, std::string_view>> in_define_sets; // by file
    for (const Shader& shader : run.shaders) {
        for (const std::string& define : shader.defines) {
            in_define_sets.emplace(shader.path, config::macro_name(define));
        }
    }
    std::map<Location, std::pair<const Block*, std::set<std::string>>> by_declaration;
    for (const Shader& shader : run.shaders) {
        for (const UndefinedMacro& macro : shader.undefined_macros) {
            for (const Block& block : shader.blocks) {
                if (block.in_memory() && contains(macro.blocks, block.name) &&
                    !in_define_sets.contains({shader.path, macro.name})) {
                    auto& [declared, macros] = by_declaration[block.at];
                    declared = &block;
                    macros.insert(macro.name);
                }
            }
        }
    }
    for (const auto& [at, entry] : by_declaration) {
        const auto& [block, macros] = entry;
        reporter.add(*block, at,
                     fmt::format("{} is checked only without {}, which {} its layout", block->name,
                                 list_in_words({macros.begin(), macros.end()}),
                                 macros.size() == 1 ? "decides" : "decide"),
                     "pass the application's macros with -D, or list its variants as define_sets; "
                     "`glslinspect init` offers some");
    }
}

} // namespace

extern const Rule rule{
    .name = "undefined-macro",
    .severity = Severity::Note,
    .summary = "a macro that nobody defines decides a block's layout",
    .explanation = "The block is laid out as it is without the macro. If the application defines it, the "
                   "block has another layout, which was not checked. A macro that one of the file's "
                   "define_sets has is not reported.",
    .bad = {{"a.frag", R"(#version 330 core
layout(std140) uniform Surface {
#ifdef USE_GLOW
    vec4 glow;
#endif
    vec4 tint;
};
void main() {}
)"}},
    .fixed = {{"glslinspect.toml", "define_sets = [[], [\"USE_GLOW\"]]\n"}, {"a.frag", R"(#version 330 core
layout(std140) uniform Surface {
#ifdef USE_GLOW
    vec4 glow;
#endif
    vec4 tint;
};
void main() {}
)"}},
    .check_run = check_run,
};

} // namespace glslinspect::rules::undefined_macro
