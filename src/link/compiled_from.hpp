// Whether a SPIR-V module is what its GLSL compiles to, as far as their declarations show.
#pragma once

#include "model/shader.hpp"

namespace glslinspect::link {

bool declares(const Variable& declared, const Variable& compiled);
bool declares(const Block& declared, const Block& compiled);
bool declares(const SpecConstant& declared, const SpecConstant& compiled);

/// The first way in which a module is not its source's.
struct Staleness {
    std::string description; ///< "Viewer.focus is declared here, but missing in haze.frag.spv"
    Location at;
    std::string module;
    std::vector<std::string> macros; ///< undefined ones, which the module may have been compiled with
    bool may_be_optimized =
        false; ///< the module lacks only what an optimizer may have found to have no effect
};

/// Compares blocks, bindings, inputs and outputs.
std::optional<Staleness> compare_with_source(const Shader& module, const Shader& source);

} // namespace glslinspect::link
