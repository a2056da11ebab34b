#pragma once

#include "check/rule.hpp"

namespace glslinspect::check {

extern const Rule known_driver_bug;

void check_driver_bugs(const Shader& shader, Findings& findings);

} // namespace glslinspect::check
