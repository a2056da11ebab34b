#pragma once

#include "frontend/shader_result.hpp"
#include "source/detect/unit.hpp"

namespace glslinspect::frontend {

/// Fills in the `structs` of those of one file's shaders that have no block, and either no `main` or nothing
/// else to show. A struct that does not compile is left out: its shader has the error already.
void add_structs(std::vector<ShaderResult>& results, const std::vector<source::Unit>& units);

} // namespace glslinspect::frontend
