#pragma once

#include "commands.hpp"

namespace glslinspect::cli {

/// `glslinspect run`
Exit run_watching(const Options& options);

} // namespace glslinspect::cli
