#pragma once

#include "analysis/executor.hpp"
#include "native/workers.hpp"

namespace glslinspect::native {

/// Reads debug information in workers, since a damaged file can crash its reader. One result per path.
std::vector<analysis::HostFileResult> read_host_files(const std::vector<std::string>& paths,
                                                      WorkerLimits limits);

/// The worker's side of that.
platform::Handler make_host_reader();

} // namespace glslinspect::native
