#pragma once

#include "frontend/shader_result.hpp"
#include "source/detect/unit.hpp"

namespace glslinspect::frontend {

/// The macros that the unit does not define and that may bear on the problem, the likeliest first: those
/// tested around its line, the name that it quotes, and those tested around what declares the line's names.
std::vector<LikelyMacro> likely_macros(const source::Unit& unit, const Problem& problem);

} // namespace glslinspect::frontend
