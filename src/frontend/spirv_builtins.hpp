#pragma once

#include "frontend/spirv_module.hpp"

namespace glslinspect::frontend {

/// The built-ins that the current entry point touches, by their GLSL names. An output counts as written.
std::vector<Builtin> active_builtins(SpirvModule& module, const std::string& path);

} // namespace glslinspect::frontend
