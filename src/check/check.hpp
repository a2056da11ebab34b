#pragma once

#include "model/report.hpp"

namespace glslinspect::check {

/// Adds the findings of every rule that needs nothing but the shaders and their programs.
void run_rules(Report& report);

} // namespace glslinspect::check
