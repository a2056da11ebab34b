#pragma once

#include "model/host_pair.hpp"

#include <functional>

namespace glslinspect::cli {

/// A `[host.map]` table with the pairs that a run saw, or nothing if there are none. `files_of` gives the
/// paths that the table is to use for a pair's shader.
std::string map_table(const std::vector<HostPair>& pairs,
                      const std::function<std::vector<std::string>(const HostPair&)>& files_of);

} // namespace glslinspect::cli
