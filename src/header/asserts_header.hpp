#pragma once

#include "header/pairing.hpp"
#include "header/settings.hpp"

namespace glslinspect::header {

/// A header of static_asserts that hold the user's structs against their blocks, member by member of the same
/// name. Precondition: each subject has a pair and a layout.
std::string asserts_header(const std::vector<Subject>& subjects, const Pairs& pairs,
                           const Settings& settings);

} // namespace glslinspect::header
