// Compares a paired struct with the layouts that its block would have under other packings.
#pragma once

#include "host/match/pairing.hpp"

namespace glslinspect::host {

/// The help for a struct that differs from its block, if it fits another packing exactly. Otherwise empty.
std::string describe_other_packing(const Pairing& pairing, const TypeTable& types);

/// For a struct that matches a driver's `shared` or `packed` layout: how it differs from std140, which most
/// other drivers use for those. Notes that in the pair.
std::vector<HostMismatch> compare_with_std140(Pairing& pairing, const TypeTable& types);

} // namespace glslinspect::host
