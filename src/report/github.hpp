#pragma once

#include "model/finding.hpp"

namespace glslinspect::report {

/// One workflow command, which GitHub Actions shows as an annotation on the line.
std::string github_annotation(const Finding& finding);

} // namespace glslinspect::report
