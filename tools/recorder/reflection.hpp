#pragma once

#include "state.hpp"

namespace glslinspect::recorder {

/// Asks the driver about a program, and adds its blocks to `event`. Precondition: the program is linked, and
/// has `stages`.
LinkedProgram reflect(const Queries& gl, GLuint program, capture::StageBits stages, capture::Program& event);

} // namespace glslinspect::recorder
