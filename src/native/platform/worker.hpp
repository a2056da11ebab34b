#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace glslinspect::platform {

using Seconds = std::chrono::duration<double>;

/// The first argument of a worker, which is this program started again.
inline constexpr std::string_view worker_option = "--internal-worker";

/// What a worker is for, in words that the program's own `WorkerSetup` understands.
using WorkerRole = std::vector<std::string>;

/// Turns a request into a reply, inside a worker.
using Handler = std::function<std::string(std::string_view request)>;

/// Runs once in each new worker, before any request.
using WorkerSetup = std::function<Handler(const WorkerRole& role)>;

/// The `main` of a worker: replies to requests until its parent ends it. `arguments` follow `worker_option`.
/// Throws InputError if no parent wrote them.
[[noreturn]] void serve(std::span<const std::string> arguments, const WorkerSetup& setup);

/// A worker's reply, or why there is none.
struct Outcome {
    enum class Kind { NotSent, Replied, Crashed, TimedOut, OutOfMemory };
    Kind kind = Kind::NotSent;
    std::string text; ///< the reply, or how the process ended

    [[nodiscard]] bool replied() const { return kind == Kind::Replied; }
};

/// A child process that handles one request at a time, and ends with this object or with its parent.
class Worker {
public:
    /// A `memory_bytes` of 0 sets no limit. Throws InputError if the process does not start.
    Worker(const WorkerRole& role, std::size_t memory_bytes);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker();

    /// A failure to send shows in the next `receive`.
    void send(std::string_view request);

    /// Blocks until the reply is complete or the process is gone.
    Outcome receive();

    /// Blocks until one of `workers` has something to receive, or for `timeout`. Returns which are ready.
    static std::vector<bool> wait_for_any(const std::vector<const Worker*>& workers, Seconds timeout);

private:
    struct Process;
    std::unique_ptr<Process> process_;
};

} // namespace glslinspect::platform
