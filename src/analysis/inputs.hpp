#pragma once

#include "analysis/context.hpp"
#include "model/report.hpp"

namespace glslinspect::analysis {

struct Inputs {
    std::vector<FileJob> jobs; ///< each file once, in the order of the paths
    std::vector<Skipped> skipped;
    std::vector<Problem> problems;
};

/// Walks the folders, and gives each file its settings. Throws InputError for an invalid configuration.
Inputs find_inputs(const Context& context);

} // namespace glslinspect::analysis
