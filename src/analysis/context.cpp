#include "analysis/context.hpp"

#include "analysis/read_file.hpp"

namespace glslinspect::analysis {

FileJob Context::job_for(const std::string& path, const std::string& walked_folder, Task task) const {
    config::Settings configured = configs.settings_for(path);
    if (request.ignore_configured_target) {
        configured.target.reset();
    }
    return {.path = path,
            .walked_folder = walked_folder,
            .settings = overlay(std::move(configured), request.flags),
            .task = task,
            .reads_structs = request.reads_structs};
}

std::vector<FileResult> Context::read(const std::vector<FileJob>& jobs) const {
    std::vector<FileResult> results = executor.run(jobs, request.progress);
    std::vector<std::size_t> failed;
    std::vector<FileJob> again;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        if (const std::optional<Problem>& failure = results[i].failure) {
            failed.push_back(i);
            again.push_back({.path = jobs[i].path,
                             .walked_folder = jobs[i].walked_folder,
                             .task = Task::NameBlocks,
                             .failure = *failure});
        }
    }
    std::vector<FileResult> named = executor.run(again, request.progress);
    for (std::size_t i = 0; i < failed.size(); ++i) {
        results[failed[i]] =
            named[i].failure ? unread_file(again[i], again[i].failure, files()) : std::move(named[i]);
    }
    return results;
}

} // namespace glslinspect::analysis
