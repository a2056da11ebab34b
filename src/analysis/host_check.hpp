#pragma once

#include "analysis/context.hpp"
#include "model/report.hpp"
#include "model/stored_pair.hpp"

namespace glslinspect::analysis {

/// Compares the blocks with the structs of the --host files, and adds the pairs to the report. `pairs` has a
/// lock's, and gets those for a new lock. `errors` gets what kept that from being done in full. Does nothing
/// without --host. Throws InputError for bad usage.
std::vector<HostMismatch> check_host_structs(const Context& context, Report& report, PairsByBlock& pairs,
                                             std::vector<Problem>& errors);

} // namespace glslinspect::analysis
