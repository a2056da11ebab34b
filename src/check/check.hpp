#pragma once

#include "model/report.hpp"
#include "source/config.hpp"

namespace glslinspect::check {

/// Groups the shaders into programs, and adds the findings of every rule that needs nothing else.
/// `programs` are those of the command line. Throws InputError for one that names a missing file.
void run_rules(Report& report, std::vector<source::ProgramFiles> programs, const source::Configs& configs);

} // namespace glslinspect::check
