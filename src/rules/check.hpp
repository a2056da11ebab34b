#pragma once

#include "capture/observations.hpp"
#include "config/config.hpp"
#include "link/compiled_from.hpp"
#include "link/programs.hpp"
#include "lock/compare.hpp"
#include "model/report.hpp"

#include <functional>

namespace glslinspect::rules {

/// What the rules need besides the report.
struct RunInputs {
    std::vector<std::string> common_blocks;
    std::function<bool(const Finding&)> is_allowed; ///< whether the user will not see it
    std::string lock_path;
    bool lock_has_pairs = false;
    std::vector<lock::BlockChange> lock_changes;
    std::vector<HostMismatch> host_mismatches;
    std::vector<HostPair> host_pairs;
    std::vector<link::Staleness> stale_modules;
    const capture::Observations* observations = nullptr; ///< only for `run`
};

/// Adds the programs, which were found among the report's shaders, and the findings of every rule.
void run_rules(Report& report, const RunInputs& inputs, link::Programs programs);

} // namespace glslinspect::rules
