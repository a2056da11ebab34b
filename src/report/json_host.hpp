#pragma once

#include "report/json_parts.hpp"

namespace glslinspect::report {

Json host_pair_json(const HostPair& pair);

} // namespace glslinspect::report
