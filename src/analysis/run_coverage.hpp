#pragma once

#include "capture/observations.hpp"
#include "model/report.hpp"

namespace glslinspect::analysis {

/// What a run could not check, each as a noun phrase.
std::vector<std::string> what_was_not_seen(const capture::Observations& seen, const Report& report);

/// Adds the bytes of the blocks with these `names`, or of all, and names those that were not read.
void add_values(const capture::Observations& seen, const std::vector<std::string>& names, Report& report);

} // namespace glslinspect::analysis
