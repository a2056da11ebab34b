#pragma once

#include "host/model/block_view.hpp"
#include "host/model/types.hpp"

#include <span>

namespace glslinspect::host {

/// A member of a C++ struct after flattening: members of base classes and anonymous structs count as its own.
struct FlatMember {
    const HostMember* member = nullptr;
    TypeId owner = 0;
    std::uint64_t offset = 0;         ///< from the start of the outermost struct
    const MemberName* name = nullptr; ///< never null, but it may be empty
    bool is_padding = false;
    bool is_later_alternative = false; ///< in a union, after the first alternative
    bool is_counterpart = false;

    [[nodiscard]] bool is_data() const { return !is_padding && !is_later_alternative; }
};

/// The C++ member that corresponds to a GLSL member.
struct Counterpart {
    enum class Basis { None, Position, SimilarName, SameName };

    Basis basis = Basis::None;
    std::size_t flat_index = 0;
    bool is_certain = false; ///< the two must be at the same offset, whatever else is there

    [[nodiscard]] bool is_by_name() const { return basis == Basis::SimilarName || basis == Basis::SameName; }
};

struct Correspondence {
    std::vector<FlatMember> flat_members;
    std::vector<Counterpart> counterparts; ///< one per GLSL member
    bool is_partial = false;               ///< the struct is too complex for all its members to be listed

    /// Null if the GLSL member at `index` has no counterpart.
    [[nodiscard]] const FlatMember* counterpart_of(std::size_t index) const {
        return counterparts[index].basis == Counterpart::Basis::None
                   ? nullptr
                   : &flat_members[counterparts[index].flat_index];
    }
};

/// Finds counterparts among the members of `record`, which starts at `offset`: by name, and then by position.
Correspondence find_counterparts(std::span<const GlslMember> glsl_members, const TypeTable& types,
                                 TypeId record, std::uint64_t offset);

} // namespace glslinspect::host
