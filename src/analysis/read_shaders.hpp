#pragma once

#include "analysis/context.hpp"
#include "model/driver_source.hpp"
#include "model/report.hpp"

namespace glslinspect::analysis {

/// One result per job, with every target decided.
std::vector<FileResult> read_files(std::vector<FileJob>& jobs, const Context& context);

/// Adds the shaders, their compile errors and the skipped files to the report. Returns the text that a driver
/// gets for each shader.
std::vector<DriverSource> read_shaders(const Context& context, Report& report);

} // namespace glslinspect::analysis
