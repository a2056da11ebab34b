#pragma once

#include "host/model/types.hpp"

namespace glslinspect::host::pdb {

/// A data member and the bits that it occupies, counted from the start of its class.
struct PlacedMember {
    HostMember member;
    std::uint64_t first_bit = 0;
    std::uint64_t end_bit = 0;
};

/// CodeView lists the members of an anonymous union as its class's own. This finds such unions again, and the
/// structs in them, from the members that overlap. `members` are in the order of their declarations.
/// Throws FormatError.
std::vector<HostMember> with_anonymous_unions(const std::vector<PlacedMember>& members, const HostType& owner,
                                              TypeTable& types);

} // namespace glslinspect::host::pdb
