#pragma once

#include "pipeline/messages.hpp"
#include "pipeline/request.hpp"
#include "system/worker_pool.hpp"

namespace glslinspect::pipeline {

/// The drivers of one run, each in processes of its own, so that its crash or hang costs only its answers.
class Drivers {
public:
    /// Starts to open them, which overlaps with whatever the caller does next.
    /// Precondition: each name is one that `driver::parse_choice` takes.
    Drivers(const std::vector<std::string>& names, system::Seconds time_a_shader);

    /// Waits for them to open. One greeting a name.
    std::vector<DriverGreeting> greet();

    /// Adds the drivers, their layouts and their troubles to the report. `sources` has one entry a shader.
    void interview(Report& report, const std::vector<DriverSource>& sources, const Request& request);

private:
    struct Connection {
        std::string name;
        system::WorkerPool pool;
        std::string id; ///< empty where it did not open, or is the same as an earlier one
    };

    void enrol(Report& report);

    std::vector<Connection> connections_;
};

/// Every name that `--driver` takes on this machine, the EGL devices too.
std::vector<std::string> driver_names(system::Seconds patience);

} // namespace glslinspect::pipeline
