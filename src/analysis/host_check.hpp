#pragma once

#include "analysis/context.hpp"
#include "capture/observations.hpp"
#include "model/host_pair.hpp"

namespace glslinspect::analysis {

/// What debug information says about the uploads of a run.
struct RunStructs {
    host::HostStructs structs;
    std::map<capture::EventId, host::UploadedStructs> uploads;
};

struct Analysis;

/// Compares the blocks with the structs of the --host files and of a run, and adds the pairs to the report.
/// The analysis's `pairs` are a lock's, and become those for a new lock. `seen` is null outside a run. Throws
/// InputError for bad usage.
std::vector<HostMismatch> check_host_structs(const Context& context, const capture::Observations* seen,
                                             RunStructs run, Analysis& analysis);

} // namespace glslinspect::analysis
