#pragma once

#include "frontend/compile.hpp"

namespace glslinspect::frontend {

/// Drivers take `subroutine` and glslang does not. This turns each subroutine uniform into the prototype
/// of a plain function, and gives the functions that a call of it may run.
IndirectCalls lower_subroutines(Tokens& tokens);

} // namespace glslinspect::frontend
