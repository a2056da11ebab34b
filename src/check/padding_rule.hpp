#pragma once

#include "check/rule.hpp"

namespace glslinspect::check {

extern const Rule wasted_padding;

/// Precondition: the block is in memory.
void check_padding(const Block& block, Findings& findings);

} // namespace glslinspect::check
