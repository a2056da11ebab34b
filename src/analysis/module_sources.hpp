#pragma once

#include "analysis/context.hpp"

namespace glslinspect::analysis {

/// Finds the GLSL under the working folder that a SPIR-V module was compiled from.
class ModuleSources {
public:
    /// Reads the shaders that may be the source of one of these.
    ModuleSources(const Context& context, const std::vector<const Shader*>& modules);

    /// Gives the module the path, the places and the missing names of the one source that declares all that
    /// it does. Among several, the one with its file's name is taken.
    void adopt_source(Shader& module) const;

private:
    std::vector<Shader> sources_;
};

} // namespace glslinspect::analysis
