#pragma once

#include "frontend/glsl/branches.hpp"
#include "frontend/glsl/code.hpp"
#include "model/shader.hpp"

namespace glslinspect::frontend {

/// The macros that the preprocessor tested and found undefined, with those of `blocks` whose layout they
/// decide.
std::vector<UndefinedMacro> find_undefined_macros(const std::vector<Block>& blocks, const Branches& branches,
                                                  const Code& code);

} // namespace glslinspect::frontend
