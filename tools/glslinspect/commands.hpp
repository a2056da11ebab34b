#pragma once

#include "options.hpp"

namespace glslinspect::cli {

enum class Exit {
    Done = 0,
    Findings = 1,   ///< `check` found an error, or `header --check` a stale file
    Incomplete = 2, ///< the job could not be done in full
};

// Each throws InputError where it can do nothing at all.
Exit run_inspect(const Options& options);
Exit run_check(const Options& options);
Exit run_header(const Options& options);
Exit run_lock(const Options& options);
Exit run_drivers(const Options& options);
Exit run_explain(const Options& options);

} // namespace glslinspect::cli
