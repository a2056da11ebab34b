// The points of docs/reference/host.md. Wrong offsets cost none, or a wrong struct would never be compared.
#pragma once

#include "host/model/block_view.hpp"
#include "host/model/types.hpp"

namespace glslinspect::host {

namespace points {
inline constexpr int same_name = 4;
inline constexpr int shared_word = 1; ///< of the struct's name, with the block's or the shader's
inline constexpr int named_for_storage = 1;
inline constexpr int named_for_other_use = -3;
inline constexpr int distinctive_member = 2;
inline constexpr int common_member = 1;
inline constexpr int unshared_member = -1;
inline constexpr int same_members = 1;
inline constexpr int exact_fit = 2;
inline constexpr int own_shader = 2;
inline constexpr int other_shaders = -4;
} // namespace points

/// What the names of a struct say about a view.
struct NameEvidence {
    bool is_same = false;         ///< as the block's, its struct's or their variables', and distinctive
    bool is_same_as_type = false; ///< as one of the first two
    bool is_equal = false;        ///< with the words that are not distinctive too
    bool shares_word = false;
    bool is_for_gpu = false; ///< it says so, as `GpuLight` does and `LightData` need not
    int storage = 0;         ///< the points for words such as `Push`, `UBO` and `Vertex`

    [[nodiscard]] int points() const {
        return (is_same ? points::same_name : 0) + (shares_word ? points::shared_word : 0) + storage;
    }
};

/// How the members of a struct correspond to those of a view.
struct MemberEvidence {
    int points = 0;
    std::size_t shared_names = 0;
    std::size_t distinctive_names = 0; ///< of those
    bool shares_names = false;         ///< one equal name, or several similar ones: `index` is like many
    /// The members to add, drop or resize until each has a counterpart by name or by size. A shader may
    /// declare only the start of a struct, so those after the last shared name are counted apart.
    std::size_t edits = 0;
    std::size_t trailing = 0;
    bool is_close = false; ///< few enough edits for one struct to have become the other
    bool has_same_names = false;
    bool holds_pointer = false; ///< as a class for the CPU does. A vtable's counts unless all names agree.

    [[nodiscard]] bool is_one_to_one() const { return edits + trailing == 0; }
};

/// `names` are the struct's qualified names.
NameEvidence name_evidence_of(const BlockView& view, const std::vector<std::string>& names);

MemberEvidence member_evidence_of(const BlockView& view, const TypeTable& types, TypeId type);

/// The index keys under which structs with related names are found.
std::vector<std::string> name_keys(std::string_view name);

} // namespace glslinspect::host
