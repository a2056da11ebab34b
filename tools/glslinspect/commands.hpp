#pragma once

#include "options.hpp"

namespace glslinspect::cli {

enum class Exit {
    Done = 0,
    Findings = 1,   ///< `check` found an error, or `header --check` a stale file
    Incomplete = 2, ///< the job could not be done in full
};

/// Runs the command that the arguments name, or a worker.
Exit run_program(std::vector<std::string> arguments);

} // namespace glslinspect::cli
