#pragma once

#include "header/subject.hpp"
#include "source/struct_map.hpp"

#include <map>

namespace glslinspect::header {

/// The user's struct for each block that has one.
using Pairs = std::map<const Block*, std::string>;

/// A map for one shader outranks one for all, and then a later map outranks an earlier one. Throws InputError
/// for a map on the command line that fits no block, and where no block has a map.
Pairs pair_blocks(const std::vector<Subject>& subjects, const std::vector<source::StructMap>& maps);

} // namespace glslinspect::header
