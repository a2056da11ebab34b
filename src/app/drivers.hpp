#pragma once

#include "app/link_jobs.hpp"
#include "app/messages.hpp"
#include "app/request.hpp"
#include "platform/worker_pool.hpp"
#include "report/drivers_list.hpp"

#include <map>

namespace glslinspect::app {

/// The drivers of one run, each in processes of its own, so that its crash or hang costs only its own
/// layouts.
class Drivers {
public:
    /// Starts to open them, which overlaps with whatever the caller does next.
    /// Precondition: each name is one that `driver::parse_choice` takes.
    Drivers(const std::vector<std::string>& names, platform::Seconds file_timeout);

    /// Waits for them to open. One entry per name.
    std::vector<DriverInfo> wait_until_open();

    /// Adds the drivers, their layouts and their failures to the report. `sources` has one entry per shader.
    void add_layouts(Report& report, const std::vector<DriverSource>& sources, const Request& request);

    /// After `add_layouts`, adds what each driver makes of each job. Returns notices on what was not linked.
    std::vector<std::string> add_links(Report& report, const LinkJobs& jobs, const Request& request);

    /// Last of all, has each driver that ran here read the blocks back, and expects the same of saved ones.
    void add_read_backs(Report& report, const Request& request);

private:
    struct Connection {
        std::string name;
        platform::WorkerPool pool;
        std::string id; ///< empty if it did not open, or is the same as an earlier one
        std::map<std::size_t, platform::Outcome>
            lost; ///< by shader, the requests for layouts that got no reply

        /// Reports the first request that got no reply, if any. `shaders` has the shader of each request.
        void add_failure(const std::vector<platform::Outcome>& outcomes,
                         const std::vector<std::size_t>& shaders, std::string_view loss,
                         std::string_view unit, Report& report) const;
    };

    /// Makes request number `index` for a connection.
    using RequestMaker = std::function<std::string(std::size_t connection, std::size_t index)>;

    [[nodiscard]] platform::WorkerPool start(const std::string& name) const;

    /// Adds the drivers that opened, and forgets the others. Returns why those did not open.
    std::vector<DriverFailure> add_drivers(Report& report);

    /// Sends each connection its count of requests. The outcomes are in order, whatever the timing.
    std::vector<std::vector<platform::Outcome>> ask(const std::vector<std::size_t>& counts,
                                                    const RequestMaker& make_request,
                                                    std::string_view activity, const Request& request);

    platform::Seconds file_timeout_;
    std::vector<Connection> connections_;
    bool are_added_ = false;
};

/// Opens every driver that `--driver` can name on this machine, each EGL device too.
std::vector<report::DriverAttempt> try_all_drivers(platform::Seconds timeout);

/// The worker's side of `Drivers`.
platform::Handler make_driver_handler(const std::string& name);

} // namespace glslinspect::app
