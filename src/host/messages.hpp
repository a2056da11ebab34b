#pragma once

#include "host/compare/compare.hpp"
#include "host/match/pairing.hpp"

namespace glslinspect::host {

/// Puts a difference, and the fix in `pairing`, into words. No other file words them.
HostMismatch describe_mismatch(const Pairing& pairing, const Difference& difference, const TypeTable& types);

/// The warnings about a paired struct whose members all have the right bytes.
std::vector<HostMismatch> describe_warnings(const Pairing& pairing, const TypeTable& types);

} // namespace glslinspect::host
