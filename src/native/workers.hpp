#pragma once

#include "model/limits.hpp"
#include "native/platform/worker.hpp"

namespace glslinspect::native {

struct WorkerLimits {
    std::size_t workers = 1;
    platform::Seconds file_timeout{limits::file_timeout_seconds};
};

// The first word of a platform::WorkerRole.
inline constexpr const char* shader_reader_role = "shaders";
inline constexpr const char* host_reader_role = "host";
inline constexpr const char* call_finder_role = "calls";
inline constexpr const char* upload_tracer_role = "uploads";
inline constexpr const char* driver_role = "driver"; ///< followed by the driver's name
inline constexpr const char* device_counter_role = "egl-devices";

/// The handler of a worker with one of these roles.
platform::Handler set_up_worker(const platform::WorkerRole& role);

} // namespace glslinspect::native
