#pragma once

#include "frontend/glsl/branches.hpp"

namespace glslinspect::frontend {

/// The defines ("NAME" or "NAME=VALUE") that would switch on a line that is off. Empty if defining macros is
/// not enough. Terms that compare a defined macro are assumed to hold, so this is only a suggestion.
std::vector<std::string> enabling_defines(const Branches& branches, std::size_t line);

} // namespace glslinspect::frontend
