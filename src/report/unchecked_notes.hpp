#pragma once

#include "model/finding.hpp"

namespace glslinspect::report {

/// For text output: the `unchecked-block` findings that have one cause become one, in the place of the first.
std::vector<Finding> with_unchecked_blocks_merged(const std::vector<Finding>& findings);

} // namespace glslinspect::report
