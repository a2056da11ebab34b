#pragma once

#include "options.hpp"
#include "pipeline/request.hpp"
#include "source/config.hpp"

namespace glslinspect::cli {

std::vector<source::ProgramFiles> programs_of(const Options& options);

/// Checks the options that say what to read and whom to ask. Throws InputError for bad ones.
pipeline::Request make_request(const Options& options, source::Configs& configs);

} // namespace glslinspect::cli
