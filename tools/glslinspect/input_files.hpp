#pragma once

#include "analysis/context.hpp"
#include "model/report.hpp"

#include <set>

namespace glslinspect::cli {

/// The files that a generated header depends on. Absolute, since a build tool may read them from another
/// folder.
std::set<std::string> header_inputs(const Report& report, const analysis::Context& context);

/// Throws InputError if `output` is an input of the run, a shader or a configuration.
void reject_overwriting(const std::string& output, const Report& report, const analysis::Context& context);

} // namespace glslinspect::cli
