#include "host/match/struct_index.hpp"

#include "host/match/pairing_rules.hpp"
#include "host/match/shapes.hpp"
#include "host/model/system_headers.hpp"
#include "util/text.hpp"

namespace glslinspect::host {
namespace {

/// Similar names share at least one of these keys.
std::vector<std::string> member_keys(const MemberName& name) {
    std::vector<std::string> keys{name.key.substr(0, 3)};
    for (const std::string& word : name.words) {
        keys.push_back(word.substr(0, 3));
    }
    return keys;
}

void add_to_index(std::vector<TypeId>& types, TypeId type) {
    if (types.empty() || types.back() != type) {
        types.push_back(type);
    }
}

std::vector<TypeId> united(const std::vector<TypeId>& a, const std::vector<TypeId>& b) {
    std::vector<TypeId> both;
    std::ranges::set_union(a, b, std::back_inserter(both));
    return both;
}

/// In ascending order, as each list of the index is.
template <class TypesByKey>
std::vector<TypeId> indexed_under(const TypesByKey& index, const std::vector<std::string>& keys) {
    std::vector<TypeId> types;
    for (const std::string& key : keys) {
        if (const auto found = index.find(key); found != index.end()) {
            types = united(types, found->second);
        }
    }
    return types;
}

std::string without_spaces(std::string_view name) {
    std::string text(name.substr(name.starts_with("::") ? 2 : 0));
    std::erase(text, ' ');
    return text;
}

/// If a block has one member, and a struct mirrors the whole block, that member's struct is compared with it.
void drop_parts(std::vector<Candidate>& candidates, const ViewGroup& group, const TypeTable& types) {
    const auto is_part = [&](const Candidate& candidate) {
        return !group[candidate.view_index].member_name.empty();
    };
    std::set<TypeId> in_mirrors;
    for (const Candidate& outer : candidates) {
        if (!is_part(outer) && outer.evidence.members >= MemberFit::Similar &&
            outer.evidence.name >= NameFit::Generic) {
            in_mirrors.merge(types.records_inside(outer.type, Arrays::Enter));
        }
    }
    std::erase_if(candidates,
                  [&](const Candidate& inner) { return is_part(inner) && in_mirrors.contains(inner.type); });
}

bool is_wrapper_of(const Candidate& outer, const Candidate& inner, const TypeTable& types) {
    const MemberFit fit = inner.evidence.members;
    // A block of one struct has two mirrors: that struct, and a struct that holds it.
    const bool is_mirror_too = outer.view_index != inner.view_index && outer.evidence.is_close();
    const bool fits_worse =
        outer.evidence.members < fit || (outer.evidence.members == fit &&
                                         (fit >= MemberFit::Similar || types.wrapped(outer.type) != nullptr));
    return fit >= MemberFit::Most && fits_worse && !is_mirror_too;
}

/// A class that holds a mirror, or derives from it, loses to the mirror and lends it its name.
/// Precondition: the candidates are in the order of their types.
void drop_wrappers(std::vector<Candidate>& candidates, const TypeTable& types) {
    std::set<TypeId> wrappers;
    for (const Candidate& outer : candidates) {
        for (const TypeId type : types.records_inside(outer.type, Arrays::Skip)) {
            const auto inner = std::ranges::lower_bound(candidates, type, {}, &Candidate::type);
            if (inner != candidates.end() && inner->type == type && is_wrapper_of(outer, *inner, types)) {
                inner->evidence.name = std::max(inner->evidence.name, outer.evidence.name);
                wrappers.insert(outer.type);
            }
        }
    }
    std::erase_if(candidates, [&](const Candidate& candidate) { return wrappers.contains(candidate.type); });
}

} // namespace

bool is_acceptable(const std::optional<Difference>& difference) {
    return !difference || difference->kind == Difference::Kind::TooSmall;
}

StructIndex::StructIndex(const HostStructs& structs, const vfs::FileSystem& files)
    : structs_(structs), files_(files) {
    std::unordered_map<std::string_view, bool> is_system_file;
    for (const auto& [type, names] : structs.names) {
        for (const std::string& name : names) {
            for (const std::string& key : name_keys(unqualified(name))) {
                add_to_index(by_name_[key], type);
            }
        }
        const std::string& file = structs.types[type].at.file;
        layouts_[{file, names.front()}].push_back(type);
        const auto [known, is_new] = is_system_file.try_emplace(file);
        known->second = is_new ? is_system_header(file) : known->second;
        if (known->second) {
            of_system_.insert(type);
            continue;
        }
        index_members(type);
        if (const HostMember* const inner = structs.types.wrapped(type)) {
            wrappers_.emplace(inner->type, type);
        }
    }
}

/// Indexes the struct's members and theirs. Those of bases and anonymous structs count as their holder's.
void StructIndex::index_members(TypeId owner) {
    std::set<std::pair<TypeId, bool>> records{{owner, true}}; // and whether the members are the owner's
    // A type's id is greater than those inside it, so a descending walk reaches all that it adds.
    for (auto record = records.end(); record != records.begin();) {
        const auto [type, is_own] = *--record;
        for (const HostMember& member : structs_.types[type].members) {
            if (member.name.empty() || is_own) {
                records.emplace(member.type, is_own && member.name.empty());
            }
            if (!member.name.empty()) {
                for (const std::string& key : member_keys(MemberName(member.name))) {
                    add_to_index(by_member_[key], owner);
                }
            }
        }
    }
}

/// The structs with a name like a view's, or with names like those of half its members. In ascending order.
std::vector<TypeId> StructIndex::related_to(const ViewGroup& group) const {
    std::vector<TypeId> types;
    for (const BlockView& view : group) {
        for (const std::string& name : view.names) {
            types = united(types, indexed_under(by_name_, name_keys(name)));
        }
        std::unordered_map<TypeId, std::size_t> hits;
        std::size_t sought = 0;
        for (const GlslMember& glsl : view.members) {
            sought += glsl.is_padding || glsl.is_open ? 0 : 1;
            for (const TypeId type : indexed_under(by_member_, member_keys(glsl.name))) {
                ++hits[type];
            }
        }
        std::vector<TypeId> by_members;
        for (const auto& [type, count] : hits) {
            if (2 * count >= sought) {
                by_members.push_back(type);
            }
        }
        std::ranges::sort(by_members);
        types = united(types, by_members);
    }
    std::erase_if(types, [&](TypeId type) { return of_system_.contains(type); });
    return types;
}

std::vector<Candidate> StructIndex::candidates(const ViewGroup& group) const {
    Shapes shapes(group, structs_.types);
    using NamesByView = std::vector<std::pair<NameFit, bool>>;
    std::map<std::pair<Shape, NamesByView>, Candidate> scored;
    std::vector<Candidate> found;
    for (const TypeId type : related_to(group)) {
        NamesByView names;
        for (const BlockView& view : group) {
            const auto [fit, names_storage] = name_evidence_of(view, structs_.names.at(type), parsed_names_);
            names.emplace_back(fit, names_storage);
        }
        const auto [known, is_new] = scored.try_emplace({shapes.of(type), std::move(names)});
        if (is_new) {
            known->second = best_view(group, type, Origin::Search);
        }
        found.emplace_back(known->second).type = type;
    }
    drop_parts(found, group, structs_.types);
    drop_wrappers(found, structs_.types);
    std::erase_if(found,
                  [](const Candidate& candidate) { return !is_worth_considering(candidate.evidence); });
    for (Candidate& candidate : found) {
        use_padded_wrapper(candidate, group);
    }
    return found;
}

std::vector<Candidate> StructIndex::named_after(const SourcePath& shader, const ViewGroup& group) const {
    const BlockView& whole = group.front();
    std::vector<Candidate> found;
    if (whole.kind != BlockView::Kind::Whole || !descriptive_words(whole.names.front()).empty()) {
        return found;
    }
    for (const TypeId type : indexed_under(by_name_, shader.stem_words())) {
        if (of_system_.contains(type) ||
            descriptive_words(unqualified(structs_.names.at(type).front())) != shader.stem_words()) {
            continue;
        }
        Candidate candidate = best_view(group, type, Origin::Search);
        if (candidate.evidence.names_storage) {
            candidate.evidence.name = std::max(candidate.evidence.name, NameFit::Generic);
            use_padded_wrapper(candidate, group);
            found.push_back(candidate);
        }
    }
    return found;
}

Candidate StructIndex::best_view(const ViewGroup& group, TypeId type, Origin origin) const {
    const TypeTable& types = structs_.types;
    Candidate best{type};
    std::optional<std::tuple<MemberFit, bool, std::size_t>> best_rank;
    for (std::size_t view_index = 0; view_index < group.size(); ++view_index) {
        const BlockView& view = group[view_index];
        // If a block has only an open array, a struct without that array mirrors none of it.
        const bool has_no_bytes = view.members.front().is_open && !declares_open_array(view, types, type);
        if (has_no_bytes || (view.needs_map && origin == Origin::Search)) {
            continue;
        }
        const Evidence evidence =
            evidence_of(view, types, type, name_evidence_of(view, structs_.names.at(type), parsed_names_));
        // Many structs contain an array, so this view also requires the block's name.
        if (view.members.front().is_open && origin == Origin::Search && evidence.name < NameFit::Generic) {
            continue;
        }
        const bool is_compared = origin == Origin::Named || evidence.members != MemberFit::None;
        const std::optional<Difference> difference = is_compared ? compare(view, types, type) : std::nullopt;
        // Sizes fit by chance too often to choose a view by.
        const MemberFit fit = evidence.members >= MemberFit::Most
                                  ? evidence.members
                                  : std::min(evidence.members, MemberFit::Half);
        if (const std::tuple rank(fit, is_worth_considering(evidence), progress_of(difference));
            !best_rank || rank > *best_rank) {
            best = {type, view_index, evidence, is_compared && is_acceptable(difference),
                    difference && difference->is_about_total_size()};
            best_rank = rank;
        }
    }
    return best;
}

/// If a struct is only too short, and the program has a wrapper that pads it correctly, uses the wrapper.
void StructIndex::use_padded_wrapper(Candidate& candidate, const ViewGroup& group) const {
    if (!candidate.has_only_wrong_size) {
        return;
    }
    const BlockView& view = group[candidate.view_index];
    const auto [first, last] = wrappers_.equal_range(candidate.type);
    for (auto entry = first; entry != last; ++entry) {
        if (!compare(view, structs_.types, entry->second)) {
            candidate.type = entry->second;
            candidate.passes = true;
            return;
        }
    }
}

std::vector<NamedStruct> StructIndex::find_by_name(std::string_view name,
                                                   const std::function<bool(TypeId)>& accepts) const {
    const std::string wanted = without_spaces(name);
    std::vector<NamedStruct> exact;
    std::vector<NamedStruct> loose;
    for (const TypeId type : indexed_under(by_name_, {MemberName(unqualified(wanted)).key})) {
        if (!accepts(type)) {
            continue;
        }
        for (const std::string& known : structs_.names.at(type)) {
            const std::string full = "::" + without_spaces(known);
            const std::string_view own = unqualified(full);
            const std::string_view bare(full.data(), own.data() + own.size());
            if (full == "::" + wanted) {
                exact.push_back({known, type});
            } else if (full.ends_with("::" + wanted) || bare.ends_with("::" + wanted)) {
                loose.push_back({known, type});
            }
        }
    }
    return exact.empty() ? loose : exact;
}

std::vector<TypeId> StructIndex::layouts_of(TypeId type) const {
    const TypeTable& types = structs_.types;
    std::vector<TypeId> layouts = layouts_.at({types[type].at.file, structs_.names.at(type).front()});
    // A unit may only declare a member's class, which is no other layout.
    const auto is_incomplete = [&](TypeId layout) { return types.undefined_class(layout) != nullptr; };
    if (!std::ranges::all_of(layouts, is_incomplete)) {
        std::erase_if(layouts, is_incomplete);
    }
    return layouts;
}

const SourcePath& StructIndex::source_path_of(TypeId type) {
    return source_paths_.try_emplace(type, structs_.types[type].at.file, files_, structs_.names.at(type))
        .first->second;
}

} // namespace glslinspect::host
