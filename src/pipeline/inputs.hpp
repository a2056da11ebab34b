#pragma once

#include "model/report.hpp"
#include "pipeline/read_file.hpp"
#include "pipeline/request.hpp"
#include "source/config.hpp"

namespace glslinspect::pipeline {

struct Inputs {
    std::vector<FileJob> jobs; ///< each file once, in the order of the paths
    std::vector<Skipped> skipped;
    std::vector<Problem> problems;
};

/// Walks the folders, and gives each file its settings. Throws InputError for a configuration with a fault.
Inputs find_inputs(const Request& request, source::Configs& configs);

FileJob job_for(const std::string& path, const std::string& walked_folder, const Request& request,
                source::Configs& configs);

} // namespace glslinspect::pipeline
