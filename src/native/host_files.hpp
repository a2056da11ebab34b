#pragma once

#include "analysis/host_check.hpp"
#include "native/workers.hpp"

namespace glslinspect::native {

/// Reads debug information in workers, since a damaged file can crash its reader. One result per path.
std::vector<analysis::HostFileResult> read_host_files(const std::vector<std::string>& paths,
                                                      WorkerLimits limits);

/// Asks the debug information of a watched program and its libraries which structs it uploaded. `notices`
/// gets the files that could not be read.
analysis::RunStructs find_uploaded_structs(const capture::Recording& recording, WorkerLimits limits,
                                           std::vector<std::string>& notices);

// The workers' sides of those.
platform::Handler make_host_reader();
platform::Handler make_upload_tracer();

} // namespace glslinspect::native
