#pragma once

#include "app/read_file.hpp"
#include "source/expansion.hpp"

namespace glslinspect::app {

/// Reads each shader section as sokol-shdc compiles it. Throws InputError if the tags are invalid.
FileResult read_sokol(const FileJob& job, const source::Expansion& expansion);

} // namespace glslinspect::app
