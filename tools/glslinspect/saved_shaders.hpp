#pragma once

#include "analysis/recorded_run.hpp"

namespace glslinspect::cli {

/// Throws InputError if saving there would replace a file that `save_shaders` did not write. `folder` may be
/// empty.
void check_save_folder(const std::string& folder);

/// Writes the shaders, and a configuration that lists their programs. Removes those of an earlier run, unless
/// they were edited.
void save_shaders(const analysis::RecordedRun& run, const Path& folder);

} // namespace glslinspect::cli
