#pragma once

#include "host/compare/compare.hpp"
#include "host/match/evidence.hpp"

namespace glslinspect::host {

/// A struct, and the view in a group that it fits best.
struct Candidate {
    TypeId type = 0;
    std::size_t view_index = 0;
    NameEvidence name;
    MemberEvidence members;
    int source_points = 0;
    bool passes = false; ///< comparing it would give no error
    bool has_only_wrong_size = false;

    /// Those that no edit of a member changes.
    [[nodiscard]] int context_points() const { return name.points() + source_points; }
    [[nodiscard]] int points() const;
    [[nodiscard]] bool is_for_cpu() const { return members.holds_pointer && !name.is_for_gpu; }
};

/// Whether a comparison's result is no error.
bool is_acceptable(const std::optional<Difference>& difference);

/// Whether the struct is known to be the block's, or a search found it.
enum class Origin { Known, Search };

/// The view that the struct fits best. A tie goes to the view whose first difference comes latest. A search
/// may find none.
std::optional<Candidate> best_view(const ViewGroup& group, const HostStructs& structs, TypeId type,
                                   Origin origin);

/// Of a struct and one inside it that fit the same bytes, keeps one. Precondition: the candidates are in the
/// order of their types.
void drop_enclosing_and_enclosed(std::vector<Candidate>& candidates, const ViewGroup& group,
                                 const TypeTable& types);

} // namespace glslinspect::host
