#pragma once

#include "analysis/jobs.hpp"
#include "source/expansion.hpp"

namespace glslinspect::analysis {

/// Reads each shader section as sokol-shdc compiles it. Throws InputError if the tags are invalid.
FileResult read_sokol(const FileJob& job, const source::Expansion& expansion);

} // namespace glslinspect::analysis
