#pragma once

#include "analysis/executor.hpp"
#include "native/platform/worker_pool.hpp"
#include "native/workers.hpp"
#include "vfs/memory_file_system.hpp"

#include <span>

namespace glslinspect::native {

/// Works in other processes, so that a file that crashes or hangs a parser costs only itself.
class WorkerExecutor final : public analysis::Executor {
public:
    /// Workers read the disk, and `unsaved` over it. Keeps the reference.
    WorkerExecutor(const vfs::MemoryFileSystem& unsaved, WorkerLimits limits);

    std::vector<analysis::FileResult> run(const std::vector<analysis::FileJob>& jobs,
                                          const analysis::Progress& progress) override;
    std::vector<analysis::HostFileResult> read_host_files(const std::vector<std::string>& paths) override;
    void changed(const std::vector<Path>& /*paths*/) override { ++revision_; }

private:
    using Jobs = std::span<const analysis::FileJob>;

    /// Sends the jobs `per_request` at a time. If a request fails, all its jobs do.
    std::vector<analysis::FileResult> send(Jobs jobs, std::size_t per_request,
                                           const analysis::Progress& progress);
    [[nodiscard]] std::string request_for(Jobs jobs) const;

    const vfs::MemoryFileSystem& unsaved_;
    WorkerLimits limits_;
    platform::WorkerPool pool_;
    std::uint64_t revision_ = 0;
};

/// The worker's side of `WorkerExecutor`.
platform::Handler make_shader_reader();

} // namespace glslinspect::native
