#pragma once

#include "check/linked_stages.hpp"
#include "check/rule.hpp"

namespace glslinspect::check {

extern const Rule binding_collision;

void check_bindings(const LinkedStages& stages, Findings& findings);

} // namespace glslinspect::check
