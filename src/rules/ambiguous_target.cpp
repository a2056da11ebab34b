#include "link/mixed_targets.hpp"
#include "rules/rule.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>

namespace glslinspect::rules::ambiguous_target {
namespace {

constexpr std::string_view name = "ambiguous-target";

void check_shader(const Shader& shader, Reporter& reporter) {
    if (const std::optional<RejectedTarget>& vulkan = shader.rejected_target) {
        reporter.add(vulkan->error.at,
                     fmt::format("the shader was read for OpenGL, because it does not compile for Vulkan: {}",
                                 vulkan->error.message),
                     fmt::format("Vulkan was tried first, {}; fix the error, or pass --target opengl",
                                 vulkan->reason));
    }
}

/// One note for all such blocks, because one setting settles them. Nothing is known to be wrong.
void note_decisive_guesses(const RunContext& run, Target target, Reporter& reporter) {
    std::map<Location, std::pair<const Block*, std::string>> blocks;
    for (const Shader& shader : run.shaders) {
        for (const Block& block : shader.blocks) {
            // With no evidence at all, unportable-layout has this hint.
            if (shader.target == target && shader.decisive_guess && block.in_memory() &&
                contains(shader.decisive_guess->blocks, block.name) &&
                (!shader.target_guessed || is_portable(block.packing)) &&
                !(run.inputs.is_allowed &&
                  run.inputs.is_allowed({.rule = std::string(name), .at = block.at}))) {
                blocks.try_emplace(block.at, &block, shader.decisive_guess->reason);
            }
        }
    }
    if (blocks.empty()) {
        return;
    }
    const auto& [block, reason] = blocks.begin()->second;
    const bool is_vulkan = target == Target::Vulkan;
    reporter
        .add(*block, block->at,
             fmt::format("{} would have other offsets for {}; {} was only guessed, {}",
                         blocks.size() == 1
                             ? block->name
                             : block->name + " and " + count_of(blocks.size() - 1, "other block"),
                         is_vulkan ? "OpenGL" : "Vulkan", is_vulkan ? "Vulkan" : "OpenGL",
                         reason.empty() ? "as the default" : reason),
             "pass --target vulkan or --target opengl, or set `target` in glslinspect.toml")
        .severity = Severity::Note;
}

void check_run(const RunContext& run, Reporter& reporter) {
    note_decisive_guesses(run, Target::OpenGL, reporter);
    note_decisive_guesses(run, Target::Vulkan, reporter);
    for (const link::MixedTargets& pair : link::find_mixed_targets(run.shaders, run.programs)) {
        if (pair.opengl->rejected_target) {
            continue;
        }
        reporter.add({pair.opengl->path},
                     fmt::format("the shader was not linked with {}, which is for Vulkan, because it was "
                                 "read for OpenGL",
                                 pair.vulkan->path),
                     "pass --target vulkan or --target opengl to read both for one API");
    }
}

} // namespace

extern const Rule rule{
    .name = name,
    .severity = Severity::Warning,
    .summary = "a shader was read for OpenGL, although it or its other stage seems to be for Vulkan",
    .explanation =
        "Without --target, the API is guessed from the code and the files around it. A Vulkan shader with a "
        "mistake such as gl_VertexID may be valid for OpenGL, where blocks have other default layouts and "
        "other rules apply. If a shader compiles for both and the guess decides an offset, that is a note. "
        "Set `target` in glslinspect.toml to rule both out.",
    .bad = {{"a.vert", R"(#version 450
layout(std140, set = 0, binding = 0) uniform Quad { vec4 corners[4]; };
void main() { gl_Position = corners[gl_VertexID]; }
)"}},
    .fixed = {{"a.vert", R"(#version 450
layout(std140, set = 0, binding = 0) uniform Quad { vec4 corners[4]; };
void main() { gl_Position = corners[gl_VertexIndex]; }
)"}},
    .check_shader = check_shader,
    .check_run = check_run,
};

} // namespace glslinspect::rules::ambiguous_target
