#pragma once

#include "model/error.hpp"
#include "native/platform/worker.hpp"

#include <cstdint>
#include <optional>

// What a worker and its parent agree on, whatever the system.
namespace glslinspect::platform {

/// What a worker's command line tells it.
struct WorkerStart {
    std::size_t parent = 0;  ///< its process id
    std::size_t channel = 0; ///< an inherited descriptor or handle
    std::size_t memory_bytes = 0;
    WorkerRole role;
};

std::vector<std::string> worker_command(const WorkerStart& start);

/// Of the arguments after `worker_option`. Throws `not_started_as_worker`.
WorkerStart parse_worker_arguments(std::span<const std::string> arguments);

InputError not_started_as_worker();

/// With the system's last error as the cause.
InputError worker_not_started();

/// Precedes each message.
using MessageLength = std::uint64_t;

std::string with_length(std::string_view message);

/// Serves until `receive` gives nothing, and returns the worker's exit status.
int reply_to_requests(const WorkerSetup& setup, const WorkerRole& role,
                      const std::function<std::optional<std::string>()>& receive,
                      const std::function<void(std::string_view)>& send);

/// Of a worker that ended with no reply.
Outcome outcome_of_exit(std::int64_t status);

/// Rounded up, and at most a minute.
int milliseconds_to_wait(Seconds timeout);

} // namespace glslinspect::platform
