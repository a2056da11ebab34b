#pragma once

#include "analysis/pipeline.hpp"

#include <memory>

namespace glslinspect::analysis {

/// Analyzes one project again and again. It parses a file anew only if its settings, the target that its
/// neighbours give it, or a file that it looked for has changed.
class Workspace {
public:
    /// `executor` reads `files`. Keeps the references.
    Workspace(const vfs::FileSystem& files, Executor& executor);
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;
    ~Workspace();

    /// The same as `analysis::analyze` gives.
    Analysis analyze(const Request& request, Drivers* drivers = nullptr);

    /// Call this after files or folders were edited, added or removed.
    void changed(const std::vector<Path>& paths);

private:
    const vfs::FileSystem& files_;
    class Cache;
    std::unique_ptr<Cache> cache_;
};

} // namespace glslinspect::analysis
