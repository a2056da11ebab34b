#pragma once

#include "analysis/executor.hpp"

namespace glslinspect::analysis {

/// What the steps of one run share.
struct Context {
    const Request& request;
    config::Configs& configs;
    Executor& executor;

    [[nodiscard]] const vfs::FileSystem& files() const { return configs.files(); }

    /// A job with the settings that the configuration and the flags give the file.
    [[nodiscard]] FileJob job_for(const std::string& path, const std::string& walked_folder,
                                  Task task = Task::Read) const;

    /// One result per job, of which none is a `failure`: a file that crashes or hangs gets an error.
    [[nodiscard]] std::vector<FileResult> read(const std::vector<FileJob>& jobs) const;
};

} // namespace glslinspect::analysis
