#pragma once

#include "native/platform/windows/system_calls.hpp"

#include <vector>

namespace glslinspect::platform {

/// The handles that a child process gets. It inherits no others.
struct ChildHandles {
    HANDLE output = nullptr; ///< null for NUL
    HANDLE error = nullptr;  ///< null for NUL
    HANDLE extra = nullptr;
};

/// A child process in a job of its own. Windows ends it when this object goes or this process dies.
class ChildProcess {
public:
    /// A `memory_bytes` of 0 sets no limit. Returns nothing on failure, with the cause in the last error.
    static std::optional<ChildProcess> start(const std::wstring& program,
                                             const std::vector<std::string>& command,
                                             const ChildHandles& handles, std::size_t memory_bytes = 0);

    /// Blocks until it ends, and returns its exit status.
    [[nodiscard]] DWORD wait() const;

    /// A process that is already ending keeps its own status.
    [[nodiscard]] DWORD end() const;

private:
    ChildProcess(Handle job, Handle process) : job_(std::move(job)), process_(std::move(process)) {}

    Handle job_;
    Handle process_;
};

} // namespace glslinspect::platform
