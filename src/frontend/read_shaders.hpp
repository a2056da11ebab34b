#pragma once

#include "frontend/shader_result.hpp"
#include "source/detect/target_vote.hpp"
#include "source/detect/unit.hpp"

namespace glslinspect::frontend {

struct TargetDecision {
    enum class Basis {
        User,     ///< a flag or the configuration
        Required, ///< the code cannot compile for the other target
        Guess,
    };

    source::TargetChoice choice;
    Basis basis = Basis::Guess;
    bool has_vulkan_syntax = false; ///< the guess rests on code that no OpenGL extension allows
    std::optional<Problem> failure; ///< the search for a target passed a limit, so the file is not read
};

/// Picks a file's target: the `user`'s, else the `fallback` from other files, else what its own code points
/// to. Returns nothing if none of them decides.
std::optional<TargetDecision> decide_target(const std::vector<source::Unit>& units,
                                            std::optional<Target> user,
                                            const std::optional<source::TargetChoice>& fallback);

/// A quick test that spares most files with no vote the work of `decide_target`. True only if that would
/// return nothing for the file.
bool plainly_suits_both_targets(const std::string& path, std::string_view text,
                                const config::Settings& settings);

/// Reads the units of one GLSL file. If a guessed stage or target does not compile, the alternative is tried.
std::vector<ShaderResult> read_units(const std::vector<source::Unit>& units, const TargetDecision& decision);

/// Reads each entry point of a SPIR-V file, or the `chosen` one. Throws InputError if the file is damaged.
std::vector<ShaderResult> read_spirv(std::string_view bytes, const std::string& path, Target target,
                                     const std::optional<StageChoice>& chosen = {});

} // namespace glslinspect::frontend
