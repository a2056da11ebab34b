#pragma once

#include "app/readers.hpp"
#include "model/driver_source.hpp"
#include "model/report.hpp"

namespace glslinspect::app {

/// One result per job, with every target decided.
std::vector<FileResult> read_files(std::vector<FileJob>& jobs, Readers& readers, const Request& request,
                                   config::Configs& configs);

/// Adds the shaders, their compile errors and the skipped files to the report. Returns the text that a driver
/// gets for each shader.
std::vector<DriverSource> read_shaders(const Request& request, config::Configs& configs, Report& report);

} // namespace glslinspect::app
