#include "analysis/executor.hpp"

#include "analysis/read_file.hpp"

namespace glslinspect::analysis {

std::vector<FileResult> InlineExecutor::run(const std::vector<FileJob>& jobs, const Progress& progress) {
    std::vector<FileResult> results;
    results.reserve(jobs.size());
    for (const FileJob& job : jobs) {
        progress("reading", results.size(), jobs.size());
        results.push_back(run_job(job, files_, trees_));
    }
    return results;
}

std::vector<HostFileResult> InlineExecutor::read_host_files(const std::vector<std::string>& paths) {
    std::vector<HostFileResult> results;
    results.reserve(paths.size());
    for (const std::string& path : paths) {
        results.push_back(
            {.problem = Problem{{path}, "debug information cannot be read here", "use the command line"}});
    }
    return results;
}

} // namespace glslinspect::analysis
