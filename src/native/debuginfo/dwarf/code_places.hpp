#pragma once

#include "model/location.hpp"

#include <vector>

namespace glslinspect::host {

/// For each address in an executable or a library: its line, and then those that it was inlined into. Throws
/// InputError.
std::vector<std::vector<Location>> places_of_code(const std::string& path,
                                                  const std::vector<std::uint64_t>& addresses);

} // namespace glslinspect::host
