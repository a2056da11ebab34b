#include "frontend/read_shaders.hpp"

#include "frontend/glsl/target_features.hpp"
#include "frontend/glslang/adapter.hpp"
#include "frontend/likely_macros.hpp"
#include "frontend/plain_code.hpp"
#include "frontend/read_glsl.hpp"
#include "frontend/retries.hpp"
#include "frontend/spirv/spirv.hpp"
#include "source/stage_names.hpp"

#include <fmt/core.h>

namespace glslinspect::frontend {
namespace {

using source::Unit;
using Basis = TargetDecision::Basis;

/// For each target, the first feature in use that the other target lacks.
struct TargetFeatures {
    std::string vulkan;
    std::string opengl;
};

bool tests_target(const Unit& unit) {
    return unit.text.find("VULKAN") != std::string::npos || unit.text.find("GL_SPIRV") != std::string::npos;
}

Target other_than(Target target) {
    return target == Target::Vulkan ? Target::OpenGL : Target::Vulkan;
}

bool is_only_for_opengl(Version version) {
    return version.number < (version.is_es() ? 310 : 450) || version.profile == Profile::Compatibility;
}

TargetFeatures find_target_features(const Unit& unit) {
    if (is_ray_tracing(unit.stage)) {
        return {.vulkan = "a ray-tracing stage"};
    }
    // Each target's features are searched for in the code as the other target would see it, so that code
    // under `#if VULKAN` and its `#else` does not count.
    Dialect dialect{unit.stage, unit.version.value_or(Version{450, Profile::Core}), Target::OpenGL};
    const Preprocessed as_opengl = preprocess(unit, dialect);
    if (!tests_target(unit)) {
        return {vulkan_only_feature(as_opengl.code), opengl_only_feature(as_opengl.code)};
    }
    dialect.target = Target::Vulkan;
    const Preprocessed as_vulkan = preprocess(unit, dialect);
    const bool needs_macro = as_opengl.error && !as_vulkan.error;
    return {needs_macro ? "the VULKAN macro" : vulkan_only_feature(as_opengl.code),
            opengl_only_feature(as_vulkan.code)};
}

std::optional<TargetDecision> target_from_code(const std::vector<Unit>& units) {
    TargetFeatures all;
    for (const Unit& unit : units) {
        const TargetFeatures features = find_target_features(unit);
        all.vulkan = all.vulkan.empty() ? features.vulkan : all.vulkan;
        all.opengl = all.opengl.empty() ? features.opengl : all.opengl;
    }
    // OpenGL drivers have some of Vulkan's extensions, but no Vulkan driver has OpenGL's.
    const bool are_extensions = all.vulkan.starts_with("GL_") && all.opengl.starts_with("GL_");
    if (!all.vulkan.empty() && !are_extensions) {
        return TargetDecision{.choice = {Target::Vulkan, "because it uses " + all.vulkan},
                              .basis = all.opengl.empty() ? Basis::Required : Basis::Guess,
                              .has_vulkan_syntax = !all.vulkan.starts_with("GL_")};
    }
    if (!all.opengl.empty()) {
        return TargetDecision{.choice = {Target::OpenGL, "because it uses " + all.opengl},
                              .basis = Basis::Required};
    }
    const std::optional<Version> version = units.front().version;
    if (version && is_only_for_opengl(*version)) {
        return TargetDecision{.choice = {Target::OpenGL, "because it is GLSL " + to_string(*version)},
                              .basis = Basis::Required};
    }
    return std::nullopt;
}

/// Replaces a `result` that failed for Vulkan, if the shader is for OpenGL after all.
void try_other_target(const Unit& unit, TargetDecision& decision, ShaderResult& result) {
    const Target target = other_than(decision.choice.target);
    ShaderResult other = read_glsl(unit, target);
    if (other.shader.status != Status::Ok) {
        return;
    }
    const bool moves_offsets =
        decision.has_vulkan_syntax && !blocks_that_differ(result.shader, other.shader).empty();
    if (target == Target::OpenGL && !moves_offsets && !skips_error(unit, result, other.shader)) {
        other.shader.rejected_target = {decision.choice.reason, result.problems.front()};
        result = std::move(other);
        decision.choice = {Target::OpenGL, "because it does not compile for Vulkan"};
    } else {
        std::string& hint = result.problems.front().hint;
        hint += fmt::format("{}pass --target {}: the shader compiles for {}", hint.empty() ? "" : "; or ",
                            to_string(target), target == Target::Vulkan ? "Vulkan" : "OpenGL");
    }
}

/// The blocks that would have other offsets if the guess of the target were wrong.
std::vector<std::string> blocks_decided_by_target(const Unit& unit, const Shader& shader, Target target) {
    // The default layouts of a uniform block, std140 and shared, are computed alike.
    const bool may_differ = std::ranges::any_of(shader.blocks, [&](const Block& block) {
        return (block.storage == Storage::Buffer && !block.packing_written) ||
               (block.in_memory() && tests_target(unit));
    });
    if (!may_differ) {
        return {};
    }
    const Shader other = read_glsl(unit, other_than(target)).shader;
    return other.status <= shader.status ? blocks_that_differ(shader, other) : std::vector<std::string>();
}

ShaderResult read_unit(const Unit& unit, TargetDecision decision) {
    ShaderResult result = read_glsl(unit, decision.choice.target);
    if (decision.basis == Basis::User) {
        return result;
    }
    if (decision.basis == Basis::Guess && !result.problems.empty()) {
        try_other_target(unit, decision, result);
    }
    if (decision.basis == Basis::Guess && !decision.has_vulkan_syntax && !result.shader.rejected_target) {
        std::vector<std::string> blocks =
            blocks_decided_by_target(unit, result.shader, decision.choice.target);
        if (!blocks.empty()) {
            result.shader.decisive_guess = {decision.choice.reason, std::move(blocks)};
        }
    }
    if (decision.basis == Basis::Required && decision.choice.target == Target::OpenGL) {
        return result; // the default target is not reported as an assumption
    }
    const std::string& reason = decision.choice.reason;
    result.shader.target_guessed = reason.empty();
    result.shader.assumptions.push_back(
        fmt::format("target {}, {}", to_string(decision.choice.target),
                    reason.empty() ? "because nothing indicates Vulkan" : reason));
    return result;
}

ShaderResult read_with_stage_fallback(const Unit& unit, const TargetDecision& decision) {
    ShaderResult result = read_unit(unit, decision);
    if (result.problems.empty() || !unit.alternative_stage || unit.alternative_stage->stage == unit.stage) {
        return result;
    }
    Unit other = unit;
    other.stage = unit.alternative_stage->stage;
    other.stage_assumption =
        fmt::format("stage {}, {} and does not compile for the {} stage ({})", to_string(other.stage),
                    unit.alternative_stage->reason, to_string(unit.stage), result.problems.front().message);
    ShaderResult second = read_unit(other, decision);
    const bool is_fixed = second.shader.status == Status::Ok && !skips_error(unit, result, second.shader) &&
                          blocks_that_differ(result.shader, second.shader).empty();
    return is_fixed ? second : result;
}

ShaderResult failed_unit(Unit unit, Target target, const Problem& problem) {
    unit.error = problem;
    return read_glsl(unit, target);
}

} // namespace

std::optional<TargetDecision> decide_target(const std::vector<Unit>& units, std::optional<Target> user,
                                            const std::optional<source::TargetChoice>& fallback) {
    if (user) {
        return TargetDecision{{*user}, Basis::User};
    }
    try {
        return fallback ? TargetDecision{*fallback} : target_from_code(units);
    } catch (const TooManyTokens& error) {
        return TargetDecision{.failure = Problem{error.at, error.what()}};
    }
}

bool plainly_suits_both_targets(const std::string& path, std::string_view text,
                                const config::Settings& settings) {
    const auto changes_text = [&](const std::vector<std::string>& defines) {
        return std::ranges::any_of(defines, [&](const std::string& define) {
            return text.find(config::macro_name(define)) != std::string_view::npos;
        });
    };
    const std::optional<Stage> stage = settings.stage ? settings.stage : source::stage_from_extension(path);
    if (!stage || is_ray_tracing(*stage) || settings.target || !settings.preamble.empty() ||
        !settings.include_pattern.empty() || changes_text(settings.defines) ||
        std::ranges::any_of(settings.define_sets, changes_text)) {
        return false;
    }
    const std::optional<PlainCode> plain = scan_plain_code(text);
    return plain && !is_only_for_opengl(plain->version) && vulkan_only_feature(plain->code).empty() &&
           opengl_only_feature(plain->code).empty();
}

std::vector<ShaderResult> read_units(const std::vector<Unit>& units, const TargetDecision& decision) {
    std::vector<ShaderResult> shaders;
    std::optional<Problem> failure = decision.failure;
    for (const Unit& unit : units) {
        ShaderResult result;
        try {
            result = failure ? ShaderResult() : read_with_stage_fallback(unit, decision);
        } catch (const TooManyTokens& error) {
            failure = Problem{error.at, error.what()};
        }
        if (failure) {
            result = failed_unit(unit, decision.choice.target, *failure);
        } else if (!result.problems.empty()) {
            result.likely_macros = likely_macros(unit, result.problems.front());
        }
        // A file may test a stage macro without having code for that stage.
        const bool is_empty_stage =
            unit.selected_by_macro && result.shader.status == Status::Ok && !result.shader.has_main;
        if (!is_empty_stage || (shaders.empty() && &unit == &units.back())) {
            shaders.push_back(std::move(result));
        }
    }
    return shaders;
}

std::vector<ShaderResult> read_spirv(std::string_view bytes, const std::string& path, Target target,
                                     const std::optional<StageChoice>& chosen) {
    std::vector<EntryPoint> entries = read_entry_points(bytes, path, target, chosen);
    std::vector<ShaderResult> results;
    results.reserve(entries.size());
    for (EntryPoint& entry : entries) {
        if (!entry.unsupported.empty()) {
            entry.shader.status = Status::Partial;
            entry.shader.has_unread_blocks = true;
            clear_usage(entry.shader);
        }
        results.push_back({std::move(entry.shader), std::move(entry.unsupported)});
    }
    return results;
}

} // namespace glslinspect::frontend
