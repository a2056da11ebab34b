#pragma once

#include "analysis/request.hpp"
#include "link/programs.hpp"
#include "model/driver_source.hpp"

namespace glslinspect::analysis {

/// The OpenGL drivers of one run. The functions are called in this order. `sources` has one entry per shader.
class Drivers {
public:
    Drivers() = default;
    Drivers(const Drivers&) = delete;
    Drivers& operator=(const Drivers&) = delete;
    virtual ~Drivers() = default;

    /// Adds the drivers, their layouts and their failures to the report.
    virtual void add_layouts(Report& report, const std::vector<DriverSource>& sources,
                             const Request& request) = 0;

    /// Adds what each driver makes of each program and shader. Returns notices on what was not linked.
    virtual std::vector<std::string> add_links(Report& report, const std::vector<DriverSource>& sources,
                                               const link::Programs& programs, const Request& request) = 0;

    /// Has each driver that ran here read the blocks back.
    virtual void add_read_backs(Report& report, const Request& request) = 0;
};

} // namespace glslinspect::analysis
