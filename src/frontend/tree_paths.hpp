#pragma once

#include "frontend/tree_functions.hpp"

namespace glslinspect::frontend {

/// Whether some path ends `main` without a write of a built-in variable. A path that discards does not count.
bool may_leave_unwritten(const Functions& functions, std::string_view builtin);

} // namespace glslinspect::frontend
