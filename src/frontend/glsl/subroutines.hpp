#pragma once

#include "frontend/glsl/code.hpp"

#include <map>

namespace glslinspect::frontend {

/// Maps each subroutine uniform to the functions that a call through it may run.
using IndirectCalls = std::multimap<std::string, std::string>;

/// Drivers accept `subroutine` but glslang does not. This turns each subroutine uniform into the prototype of
/// an ordinary function.
IndirectCalls lower_subroutines(Code& code);

} // namespace glslinspect::frontend
