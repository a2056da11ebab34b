#pragma once

#include "init/plan.hpp"
#include "model/report.hpp"

namespace glslinspect::init {

/// The files that `errors` come from, grouped by cause.
std::vector<FailingFiles> group_failing_files(const std::vector<Finding>& errors, const Plan& plan);

/// Define sets that switch on the blocks that are in inactive branches.
std::vector<Suggestion> suggest_define_sets(const Report& report, const Plan& plan);

} // namespace glslinspect::init
