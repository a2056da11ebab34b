#pragma once

#include "check/rule.hpp"
#include "host/pairing.hpp"

namespace glslinspect::check {

extern const Rule host_mismatch;
extern const Rule host_too_small;

/// Compares one pair, and fills in its verdict and its mend. Throws InputError for a struct that the debug
/// information leaves open.
void check_host_pair(host::Pairing& pairing, host::TypeTable& types, Findings& findings);

} // namespace glslinspect::check
