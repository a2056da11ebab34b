#pragma once

#include "analysis/context.hpp"

#include <set>

namespace glslinspect::analysis {

/// Finds the GLSL under the working folder that a SPIR-V module was compiled from.
class ModuleSources {
public:
    /// Reads the shaders that may have one of these stages.
    ModuleSources(const Context& context, const std::set<std::optional<Stage>>& stages);

    /// Gives the module the path, the places and the missing names of the one source that declares all that
    /// it does. Among several, the one with its file's name is taken.
    void adopt_source(Shader& module) const;

private:
    std::vector<Shader> sources_;
};

} // namespace glslinspect::analysis
