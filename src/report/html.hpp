#pragma once

#include "model/report.hpp"

namespace glslinspect::report {

/// One page that needs no other file and no network.
std::string html(const Report& report);

} // namespace glslinspect::report
