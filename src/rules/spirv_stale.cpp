#include "rules/rule.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::spirv_stale {
namespace {

void check_run(const RunContext& run, Reporter& reporter) {
    for (const link::Staleness& stale : run.inputs.stale_modules) {
        Finding& finding =
            reporter.add(stale.at, stale.description, "compile the shader again: the SPIR-V is what runs");
        if (stale.may_be_optimized) {
            finding.severity = Severity::Note;
            finding.hint = "compile the shader again, unless it has no effect and an optimizer removed it";
        } else if (!stale.macros.empty()) {
            finding.severity = Severity::Note;
            finding.hint =
                fmt::format("compile the shader again, unless that file was compiled with {}; if so, pass -D",
                            list_in_words(stale.macros, "or"));
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "spirv-stale",
    .severity = Severity::Warning,
    .summary = "a SPIR-V file's blocks, bindings or interface differ from its source's",
    .explanation = "A project that commits its .spv files runs those, whatever the GLSL says. Each is "
                   "compared with the source of its name, if it is beside it or in a folder for SPIR-V next "
                   "to it. Only declarations are compared, so an edit of the code alone is not found. It is "
                   "a note if an optimizer, or a macro that nobody defines, could explain the difference.",
    .bad = {{"a.comp", R"(#version 450
layout(set = 0, binding = 0) buffer Queue { uint head; };
void main() { head = 0; }
)",
             ExampleFile::Role::Compiled},
            {"a.comp", R"(#version 450
layout(set = 0, binding = 0) buffer Queue { uint head; uint tail; };
void main() { head = tail; }
)"}},
    .fixed = {{"a.comp", R"(#version 450
layout(set = 0, binding = 0) buffer Queue { uint head; uint tail; };
void main() { head = tail; }
)",
               ExampleFile::Role::Compiled}},
    .check_run = check_run,
};

} // namespace glslinspect::rules::spirv_stale
