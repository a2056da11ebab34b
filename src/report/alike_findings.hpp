#pragma once

#include "model/finding.hpp"

namespace glslinspect::report {

/// Findings that differ only in their places: they say the same about source lines that read the same.
struct AlikeFindings {
    const Finding* first = nullptr;
    std::vector<const Finding*> others;
};

/// In the order of their first findings. Compile errors stay apart, because editors go from one to the next.
std::vector<AlikeFindings> group_alike(const std::vector<Finding>& findings);

} // namespace glslinspect::report
