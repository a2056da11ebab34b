#pragma once

#include "native/platform/worker.hpp"

#include <limits>
#include <memory>
#include <optional>

namespace glslinspect::platform {

struct PoolLimits {
    std::size_t workers = 1;
    Seconds request_timeout{};
    std::size_t memory_bytes = 0; ///< of each worker; 0 sets no cap
    /// After this many requests without a reply, the rest are not sent.
    std::size_t max_failures = std::numeric_limits<std::size_t>::max();
};

class WorkerPool;

/// Numbered requests for one pool. Each is made when a worker is free, so few are in memory at once.
struct Batch {
    WorkerPool* pool = nullptr;
    std::size_t count = 0;
    std::function<std::string(std::size_t index)> make_request;
    /// Is called once for every request, in any order.
    std::function<void(std::size_t index, const Outcome& outcome)> take_outcome;
    std::optional<Seconds> timeout; ///< instead of the pool's
    Seconds patience{}; ///< for this long, requests wait for a busy worker instead of starting another
};

/// Spreads requests over worker processes, so that a crash or a hang costs one request.
class WorkerPool {
public:
    WorkerPool(WorkerRole role, PoolLimits limits);

    /// Starts one worker now, so that its setup overlaps with what the caller does next.
    void warm_up();

    void set_workers(std::size_t count) { limits_.workers = count; }

    /// Runs the batches of several pools at once. `on_wait` is called at least every 50 ms. If it throws, the
    /// busy workers end.
    static void run(
        const std::vector<Batch>& batches, const std::function<void()>& on_wait = [] {});

private:
    class Scheduler;

    WorkerRole role_;
    PoolLimits limits_;
    std::vector<std::unique_ptr<Worker>> idle_;
};

} // namespace glslinspect::platform
