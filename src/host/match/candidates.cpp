#include "host/match/candidates.hpp"

#include <algorithm>

namespace glslinspect::host {

int Candidate::points() const {
    // Many structs have the same layout by chance, so it only confirms other evidence.
    const bool has_evidence = members.is_one_to_one() ? name.is_same || members.distinctive_names > 0 ||
                                                            (source_points > 0 && members.shares_names)
                                                      : members.distinctive_names > 1;
    // With the block's name, it may call its members anything.
    const int member_points =
        name.is_same && members.is_one_to_one() ? std::max(members.points, 0) : members.points;
    return context_points() + member_points + (passes && has_evidence ? points::exact_fit : 0);
}

bool is_acceptable(const std::optional<Difference>& difference) {
    return !difference || difference->kind == Difference::Kind::TooSmall;
}

std::optional<Candidate> best_view(const ViewGroup& group, const HostStructs& structs, TypeId type,
                                   Origin origin) {
    const TypeTable& types = structs.types;
    std::optional<Candidate> best = origin == Origin::Known ? std::optional(Candidate{type}) : std::nullopt;
    std::optional<std::tuple<bool, bool, std::pair<bool, bool>, std::size_t>> best_rank;
    for (std::size_t view_index = 0; view_index < group.size(); ++view_index) {
        const BlockView& view = group[view_index];
        const bool is_only_array = view.members.front().is_open;
        if ((is_only_array && !declares_open_array(view, types, type)) ||
            (view.needs_map && origin == Origin::Search)) {
            continue;
        }
        const NameEvidence name = name_evidence_of(view, structs.names.at(type));
        const MemberEvidence members = member_evidence_of(view, types, type);
        // Many structs contain an array, so that view requires the block's name too.
        if (is_only_array && origin == Origin::Search &&
            !(members.is_close && (name.is_same || name.shares_word))) {
            continue;
        }
        const bool is_compared = origin == Origin::Known || members.is_close;
        const std::optional<Difference> difference = is_compared ? compare(view, types, type) : std::nullopt;
        const std::pair name_rank(origin == Origin::Search && name.is_same,
                                  origin == Origin::Search && name.is_same && name.is_equal);
        if (const std::tuple rank(members.has_same_names, members.points > 0, name_rank,
                                  is_compared ? progress_of(difference) + (difference ? 1 : 0) : 0);
            !best_rank || rank > *best_rank) {
            best = {type,
                    view_index,
                    name,
                    members,
                    0,
                    is_compared && is_acceptable(difference),
                    difference && difference->is_about_total_size()};
            best_rank = rank;
        }
    }
    return best;
}

void drop_enclosing_and_enclosed(std::vector<Candidate>& candidates, const ViewGroup& group,
                                 const TypeTable& types) {
    std::set<TypeId> dropped;
    for (Candidate& outer : candidates) {
        for (const TypeId type : types.records_inside(outer.type, Arrays::Enter)) {
            const auto inner = std::ranges::lower_bound(candidates, type, {}, &Candidate::type);
            if (inner == candidates.end() || inner->type != type || inner->members.points <= 0 ||
                !inner->members.is_close) {
                continue;
            }
            if (!group[inner->view_index].member_name.empty() &&
                group[outer.view_index].member_name.empty() && outer.members.has_same_names) {
                // It is compared as a part of the whole block, for which its members speak too.
                outer.members.points = std::max(outer.members.points, inner->members.points);
                dropped.insert(type);
            } else if (inner->members.edits > 1 && outer.members.shared_names > 0 &&
                       is_acceptable(compare(group[outer.view_index], types, outer.type))) {
                // It is only a part of the block, and the struct around it has the rest.
                outer.members.points = std::max(outer.members.points, inner->members.points);
                outer.members.is_close = outer.passes = true;
                dropped.insert(type);
            } else if (outer.members.points <= inner->members.points) {
                // A class that holds a mirror, or derives from it, lends it its name.
                inner->name =
                    std::max(inner->name, outer.name, [](const NameEvidence& a, const NameEvidence& b) {
                        return a.points() < b.points();
                    });
                dropped.insert(outer.type);
            }
        }
    }
    std::erase_if(candidates, [&](const Candidate& candidate) { return dropped.contains(candidate.type); });
}

} // namespace glslinspect::host
