#pragma once

#include "frontend/compile.hpp"

namespace glslinspect::frontend {

/// Gives arrays that specialization constants size their default lengths. glslang takes any expression
/// of such a constant for 1, so the declarations are compiled again with the constants made plain.
/// Throws InputError where that fails.
void evaluate_specialized_lengths(Shader& shader, const source::Unit& unit, const Dialect& dialect,
                                  const Tokens& tokens);

} // namespace glslinspect::frontend
