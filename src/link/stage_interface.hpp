#pragma once

#include "link/difference.hpp"

namespace glslinspect::link {

/// The inputs or the outputs of a stage, without the outer per-vertex array dimension.
struct StageInterface {
    const Shader* shader = nullptr;
    std::vector<Variable> variables;
    std::vector<Block> blocks;
    std::optional<Block> per_vertex; ///< gl_PerVertex, if it is redeclared

    /// The location to show for an output that the stage lacks.
    [[nodiscard]] Location main() const { return shader->behaviour.main.value_or(Location{shader->path}); }
};

/// For an input and the output that it matches: a warning if code reads components that no code writes.
std::optional<Difference> compare_use(const Variable& input, const Variable& output);

/// For an input and the output at its location: a warning if another output has the input's name.
std::optional<Difference> compare_names(const Variable& input, const Variable& output,
                                        const Variable* namesake);

/// OpenGL 4.6, section 7.4.1, "Shader Interface Matching". `version` is the program's GLSL version.
void match_by_name(const StageInterface& outputs, const StageInterface& inputs, int version,
                   Mismatches& mismatches);

/// Vulkan's matching: each component of an input needs an output component of the same scalar type. Names are
/// ignored, and the output may be a wider vector. Precondition: everything has a location.
void match_by_location(const StageInterface& outputs, const StageInterface& inputs, Mismatches& mismatches);

/// sokol-shdc numbers the variables that have no location, and wants the same name at each.
void match_by_slot(const StageInterface& outputs, const StageInterface& inputs, Mismatches& mismatches);

} // namespace glslinspect::link
