#pragma once

#include "analysis/drivers.hpp"
#include "native/messages.hpp"
#include "native/platform/worker_pool.hpp"
#include "native/workers.hpp"
#include "report/drivers_list.hpp"

#include <map>

namespace glslinspect::native {

/// The drivers of one run, each in processes of its own, so that its crash or hang costs only its own
/// layouts.
class Drivers final : public analysis::Drivers {
public:
    /// Starts to open them, which overlaps with whatever the caller does next.
    /// Precondition: each name is one that `driver::parse_choice` takes.
    Drivers(const std::vector<std::string>& names, WorkerLimits limits);

    /// Waits for them to open. One entry per name.
    std::vector<DriverInfo> wait_until_open();

    void add_layouts(Report& report, const std::vector<DriverSource>& sources,
                     const analysis::Request& request) override;
    std::vector<std::string> add_links(Report& report, const std::vector<DriverSource>& sources,
                                       const link::Programs& programs,
                                       const analysis::Request& request) override;
    void add_read_backs(Report& report, const analysis::Request& request) override;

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
                                                    std::string_view activity,
                                                    const analysis::Request& request);

    WorkerLimits limits_;
    std::vector<Connection> connections_;
    bool are_added_ = false;
};

/// Opens every driver that `--driver` can name on this machine, each EGL device too.
std::vector<report::DriverAttempt> try_all_drivers(platform::Seconds timeout);

/// The worker's side of `Drivers`.
platform::Handler make_driver_handler(const std::string& name);

} // namespace glslinspect::native
