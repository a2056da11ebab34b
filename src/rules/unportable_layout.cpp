#include "rules/rule.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::unportable_layout {
namespace {

void check_block(const Shader& shader, const Block& block, Reporter& reporter) {
    if (is_portable(block.packing)) {
        return;
    }
    const std::string message =
        fmt::format("{} uses the {} layout{}, so its offsets depend on the driver", block.name,
                    to_string(block.packing), block.packing_written ? "" : " by default");
    const std::string hint =
        fmt::format("declare it layout({}){}", block.storage == Storage::Buffer ? "std430" : "std140",
                    shader.target_guessed ? "; if this is a Vulkan shader, pass --target vulkan" : "");
    reporter.add(block, block.at, message, hint);
}

void check_run(const RunContext& run, Reporter& reporter) {
    for (const HostMismatch& mismatch : run.inputs.host_mismatches) {
        if (mismatch.kind == HostMismatch::Kind::OneDriver) {
            // This program does not query the offsets, so it is no mere note in a run.
            reporter.add_host_mismatch(mismatch).severity = Severity::Warning;
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "unportable-layout",
    .severity = Severity::Warning,
    .summary = "a block uses the shared or packed layout, explicitly or by default",
    .explanation =
        "With these layouts each driver chooses its own offsets. In OpenGL, `shared` is the default for both "
        "uniform and buffer blocks. A C++ struct that happens to match on one machine can break on another. "
        "Allow this rule if the application queries the offsets at run time.",
    .bad = {{"a.vert", R"(#version 330 core
uniform Wave { float phases[4]; };
void main() { gl_Position = vec4(phases[1]); }
)"}},
    .fixed = {{"a.vert", R"(#version 330 core
layout(std140) uniform Wave { vec4 phases; };
void main() { gl_Position = vec4(phases[1]); }
)"}},
    .check_block = check_block,
    .check_run = check_run,
    .depends_on_calls = true,
};

} // namespace glslinspect::rules::unportable_layout
