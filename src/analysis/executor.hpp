#pragma once

#include "analysis/jobs.hpp"
#include "analysis/request.hpp"
#include "host/model/types.hpp"

namespace glslinspect::analysis {

struct HostFileResult {
    host::FileTypes file;
    std::optional<Problem> problem;
};

/// Does all the parsing of users' shaders, sources and binaries. A `Progress` that throws cancels it.
class Executor {
public:
    Executor() = default;
    Executor(const Executor&) = delete;
    Executor& operator=(const Executor&) = delete;
    virtual ~Executor() = default;

    /// One result per job. Precondition: all have the same task.
    virtual std::vector<FileResult> run(const std::vector<FileJob>& jobs, const Progress& progress) = 0;

    /// The structs in the debug information of each file.
    virtual std::vector<HostFileResult> read_host_files(const std::vector<std::string>& paths) = 0;

    /// Drops all that it remembers of these files, which were edited, added or removed.
    virtual void changed(const std::vector<Path>& paths) = 0;
};

/// Works in this thread, with no limit on time or memory. It reads no debug information.
class InlineExecutor final : public Executor {
public:
    /// Keeps the reference.
    explicit InlineExecutor(const vfs::FileSystem& files) : files_(files), trees_(files) {}

    std::vector<FileResult> run(const std::vector<FileJob>& jobs, const Progress& progress) override;
    std::vector<HostFileResult> read_host_files(const std::vector<std::string>& paths) override;
    void changed(const std::vector<Path>& /*paths*/) override { trees_.clear(); }

private:
    const vfs::FileSystem& files_;
    source::TreeIndex trees_;
};

} // namespace glslinspect::analysis
