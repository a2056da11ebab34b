#pragma once

#include "model/report.hpp"

namespace glslinspect::analysis {

/// The OpenGL blocks that a driver was asked about and did not confirm in full, each declaration once.
/// Precondition: the report has all of its drivers, saved ones too.
std::vector<UncheckedBlock> unverified_blocks(const Report& report);

} // namespace glslinspect::analysis
