#pragma once

#include "model/report.hpp"
#include "report/style.hpp"

namespace glslinspect::report {

/// What came of one name that `--driver` takes.
struct DriverAttempt {
    std::string name;
    std::optional<Driver> driver;
    std::string failure;
};

std::string drivers_table(const std::vector<DriverAttempt>& attempts, const Style& style);
std::string drivers_json(const std::vector<DriverAttempt>& attempts);

} // namespace glslinspect::report
