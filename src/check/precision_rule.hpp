#pragma once

#include "check/linked_stages.hpp"
#include "check/rule.hpp"

namespace glslinspect::check {

extern const Rule precision_mismatch;

void check_precisions(const LinkedStages& stages, Findings& all);

} // namespace glslinspect::check
