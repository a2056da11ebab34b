#pragma once

#include "analysis/context.hpp"
#include "link/compiled_from.hpp"

namespace glslinspect::analysis {

/// Compares each SPIR-V file that a project keeps near a GLSL file of the report, under its name, with that
/// file. Counts them in the report, and names in `notices` those that it cannot compare.
std::vector<link::Staleness> compare_stored_modules(const Context& context, Report& report,
                                                    std::vector<std::string>& notices);

} // namespace glslinspect::analysis
