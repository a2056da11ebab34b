// Running a user's program with a library preloaded. Only Linux can; elsewhere each of these throws
// InputError.
#pragma once

#include "native/platform/environment.hpp"
#include "util/path.hpp"

#include <functional>

namespace glslinspect::platform {

/// A folder that only this user can enter, and that is removed with its files.
class PrivateFolder {
public:
    PrivateFolder();
    PrivateFolder(const PrivateFolder&) = delete;
    PrivateFolder& operator=(const PrivateFolder&) = delete;
    ~PrivateFolder();

    [[nodiscard]] const Path& path() const { return path_; }

private:
    Path path_;
};

struct WatchedCommand {
    std::vector<std::string> words;
    Variables variables;
    /// Is asked many times a second.
    std::function<bool()> should_stop;
    /// The processes to wait for, even after the one that was started has ended.
    std::function<std::vector<std::uint64_t>()> recorded_processes;
};

struct Ending {
    std::optional<int> status;
    std::optional<int> signal;
    bool was_stopped = false; ///< by `should_stop`, or by a signal to this process
};

/// Runs the command with the recorder, and with this process's streams. A signal to this process stops the
/// command instead. Throws InputError if it cannot start, or cannot be watched.
Ending run_with_recorder(const WatchedCommand& command);

} // namespace glslinspect::platform
