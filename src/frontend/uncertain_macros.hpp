#pragma once

#include "frontend/declarations.hpp"
#include "frontend/glsl/branches.hpp"

namespace glslinspect::frontend {

/// Macros whose values are in doubt, each with the preprocessing error that shows it.
using MacroDoubts = std::map<std::string, Problem>;

/// The macros that are redefined, or are undefined where that makes an #if invalid or leads to an #error.
/// Empty if there is an error that could affect any of the code.
MacroDoubts macros_in_doubt(const source::Unit& unit, const Preprocessed& preprocessed,
                            const Branches& branches);

/// The code without the blocks and variables that depend on any of the macros.
Code without_dependents(const MacroDoubts& doubts, const Branches& branches, const Code& code,
                        Losses& losses);

} // namespace glslinspect::frontend
