#pragma once

#include "model/report.hpp"
#include "pipeline/request.hpp"
#include "source/config.hpp"

namespace glslinspect::pipeline {

/// Reads the shaders and asks the drivers. The only findings so far are compile errors.
/// Throws InputError where nothing can be done at all, as with a faulty configuration.
Report read_shaders(const Request& request, source::Configs& configs);

} // namespace glslinspect::pipeline
