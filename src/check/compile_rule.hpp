#pragma once

#include "check/rule.hpp"

namespace glslinspect::check {

/// Its findings come from reading the files, not from a check.
extern const Rule compile_failure;

} // namespace glslinspect::check
