#pragma once

#include "frontend/declarations.hpp"
#include "frontend/glsl/branches.hpp"

namespace glslinspect::frontend {

/// Macros whose values are uncertain, each with the preprocessing error that shows it.
using UncertainMacros = std::map<std::string, Problem>;

/// The macros that are redefined, or are undefined where that makes an #if invalid or leads to an #error.
/// Empty if there is an error that could affect any of the code.
UncertainMacros find_uncertain_macros(const source::Unit& unit, const Preprocessed& preprocessed,
                                      const Branches& branches);

/// The code without the blocks and variables that depend on any of the macros.
Code without_dependents(const UncertainMacros& uncertain, const Branches& branches, const Code& code,
                        Losses& losses);

} // namespace glslinspect::frontend
