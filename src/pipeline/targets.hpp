#pragma once

#include "pipeline/inputs.hpp"
#include "pipeline/readers.hpp"

namespace glslinspect::pipeline {

/// Reads the files whose own text named no target, with the one that their folder or their tree points to.
void read_undecided(const std::vector<FileJob>& jobs, std::vector<FileResult>& results, Readers& readers,
                    const Request& request, source::Configs& configs);

} // namespace glslinspect::pipeline
