#include "rules/rule.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::unchecked_block {
namespace {

void check_run(const RunContext& run, Reporter& reporter) {
    for (const UncheckedBlock& block : run.unchecked) {
        Finding& finding = reporter.add(
            block.at, fmt::format("{} is not checked: {}", block.block, block.reason), block.hint);
        finding.block = block.block;
        finding.declaration_line = block.at.line;
        finding.cause = block.reason;
    }
}

} // namespace

extern const Rule rule{
    .name = unchecked_block_rule,
    .severity = Severity::Note,
    .summary = "a block is declared, and has no layout or was not compared with a driver that was asked",
    .explanation =
        "A check that passes says nothing about a block that it did not read. Such a block is in a branch "
        "that is off, depends on a name that the application supplies, is in a shader that does not compile "
        "or in a string that is completed at run time, or is not fully reported by a driver. Pass the "
        "application's macros with -D, and list its variants as define_sets in glslinspect.toml. With "
        "`--deny unchecked-block`, the check passes only if it covers every block.",
    .bad = {{"a.frag", R"(#version 330 core
#ifdef USE_FOG
layout(std140) uniform Fog { vec4 color; };
#endif
void main() {}
)"}},
    .fixed = {{"a.frag", R"(#version 330 core
#define USE_FOG
#ifdef USE_FOG
layout(std140) uniform Fog { vec4 color; };
#endif
void main() {}
)"}},
    .check_run = check_run,
};

} // namespace glslinspect::rules::unchecked_block
