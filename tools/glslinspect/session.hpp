#pragma once

#include "analysis/pipeline.hpp"
#include "native/worker_executor.hpp"
#include "options.hpp"

namespace glslinspect::cli {

/// The files, the workers and the request that a command's options call for. Throws InputError for bad usage.
class Session {
public:
    explicit Session(const Options& options);

    /// Runs the analysis with the drivers that the options name, and shows its progress.
    analysis::Analysis analyze();

    [[nodiscard]] const analysis::Context& context() const { return context_; }

    [[nodiscard]] native::WorkerLimits limits() const { return limits_; }

private:
    vfs::MemoryFileSystem files_; ///< the disk, and standard input over it
    config::Configs configs_{files_};
    native::WorkerLimits limits_;
    native::WorkerExecutor executor_{files_, limits_};
    std::vector<std::string> drivers_;
    analysis::Request request_;
    analysis::Context context_{request_, configs_, executor_};
};

} // namespace glslinspect::cli
