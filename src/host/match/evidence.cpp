#include "host/match/evidence.hpp"

#include "host/compare/counterparts.hpp"
#include "util/text.hpp"

#include <numeric>
#include <set>

namespace glslinspect::host {
namespace {

void add_storage_words(NameEvidence& evidence, std::string_view name, Storage storage) {
    const std::vector<std::string> words = name_words(name);
    const auto says = [&](std::initializer_list<std::string_view> sought) {
        return std::ranges::any_of(words, [&](const std::string& word) { return contains(sought, word); });
    };
    const bool is_pushed = storage == Storage::PushConstant;
    const bool says_push = says({"push", "pc"});
    const bool says_buffer = says({"ubo", "ub", "ssbo", "uniform", "uniforms", "cb"});
    // Vertices are also read from buffer blocks.
    const bool says_other =
        says_push || says_buffer || (says({"vertex"}) && (is_pushed || storage == Storage::Uniform));
    if ((is_pushed ? says_push : says_buffer) || (!says_other && says({"gpu", "constants"}))) {
        evidence.is_for_gpu = true;
        evidence.storage = points::named_for_storage;
    } else if (!says_other) {
        evidence.storage =
            std::max(evidence.storage, says({"data", "params", "block"}) ? points::named_for_storage : 0);
    }
}

/// `Lights`, `u_light` and `GpuLight` are one name.
std::string subject_of(std::string_view name) {
    std::string subject = join(descriptive_words(name), "");
    subject.resize(subject.size() - (subject.ends_with('s') ? 1 : 0));
    return subject;
}

bool has_handle(const GlslMember& glsl) {
    return glsl.may_be_handle() || std::ranges::any_of(glsl.members, has_handle);
}

/// The members of both sides, without padding, by whether the other side has their names.
struct Overlap {
    std::size_t shared = 0;
    std::size_t distinctive = 0; ///< of those, as is the next
    std::size_t abbreviated = 0;
    std::multiset<std::uint64_t> only_glsl; ///< their numbers of scalars
    std::multiset<std::uint64_t> only_cpp;
    std::multiset<std::uint64_t> trailing; ///< those only in C++ that follow the last shared member
    bool holds_pointer = false;
    bool has_vtable = false;
    bool is_partial = false; ///< the struct has more members than were looked at

    void add_shared(const GlslMember& glsl, const MemberName& name, std::uint64_t scalars) {
        const bool is_equal = glsl.name.key == name.key;
        ++shared;
        distinctive +=
            !glsl.name.is_common && !name.is_common && (is_equal || scalars <= glsl.scalars + 1) ? 1 : 0;
        abbreviated += is_equal ? 0 : 1;
    }
};

/// Whether a scalar is a further component of a vector on the other side, as `size_y` is of `size`.
bool is_component_of(const MemberName& part, std::uint64_t part_scalars, const MemberName& whole,
                     std::uint64_t whole_scalars) {
    return part_scalars == 1 && whole_scalars > 1 && whole_scalars <= 4 &&
           part.words.size() == whole.words.size() + 1 && part.words.back().size() == 1 &&
           part.key.starts_with(whole.key);
}

/// A struct may keep some of the block's members in an inner struct. The comparison sees through that only if
/// every name agrees. If most do, moves those from `unnamed` to the shared ones, and returns true.
bool add_group(Overlap& overlap, std::vector<const GlslMember*>& unnamed, const TypeTable& types,
               TypeId type) {
    const std::vector<HostMember>& members = types[type].members;
    const auto find = [&](const HostMember& member) {
        const MemberName& name = types.parsed(type, member).name;
        return std::ranges::find_if(unnamed, [&](const GlslMember* glsl) {
            return name.key.size() > 1 && glsl->name.key == name.key;
        });
    };
    const std::size_t found = std::ranges::count_if(
        members, [&](const HostMember& member) { return find(member) != unnamed.end(); });
    if (found < 2 || 2 * found <= members.size()) {
        return false;
    }
    for (const HostMember& member : members) {
        if (const auto glsl = find(member); glsl != unnamed.end()) {
            overlap.add_shared(**glsl, (*glsl)->name, types.scalars(member.type));
            unnamed.erase(glsl);
        } else if (!types.parsed(type, member).is_named_as_padding) {
            overlap.only_cpp.insert(types.scalars(member.type));
        }
    }
    return true;
}

/// The members of the struct that have no name of the block's, and whether any of its data is a pointer.
void add_cpp_members(Overlap& overlap, const BlockView& view, const Correspondence& correspondence,
                     const std::set<std::size_t>& named, const TypeTable& types, TypeId type) {
    const std::vector<FlatMember>& flat_members = correspondence.flat_members;
    std::uint64_t end = 0;
    for (const GlslMember& glsl : view.members) {
        end = glsl.is_open || glsl.is_padding ? end : glsl.offset + glsl.extent;
    }
    // Push constants of another stage may come first.
    const std::uint64_t start = types[type].size >= end ? view.members.front().offset : 0;
    const FlatMember* const open =
        view.members.back().is_open ? correspondence.counterpart_of(view.members.size() - 1) : nullptr;
    for (std::size_t s = 0; s < flat_members.size(); ++s) {
        const FlatMember& flat = flat_members[s];
        const bool is_trailing = !named.empty() && s > *named.rbegin();
        overlap.has_vtable |= flat.member->is_vtable_pointer();
        if (!named.contains(s)) {
            if (!flat.is_data() || flat.offset < start || flat.member->is_vtable_pointer()) {
                continue;
            }
            (is_trailing ? overlap.trailing : overlap.only_cpp).insert(types.scalars(flat.member->type));
        }
        overlap.holds_pointer |=
            &flat != open && (flat.offset < end || !is_trailing) && types.holds_pointer(flat.member->type);
    }
    overlap.holds_pointer &= std::ranges::none_of(view.members, has_handle);
}

Overlap overlap_of(const BlockView& view, const TypeTable& types, TypeId type) {
    const Correspondence correspondence = find_counterparts(view.members, types, type, 0);
    const std::vector<FlatMember>& flat_members = correspondence.flat_members;
    Overlap overlap{.is_partial = correspondence.is_partial};
    std::set<std::size_t> named;
    std::vector<const GlslMember*> unnamed;
    for (std::size_t n = 0; n < view.members.size(); ++n) {
        const GlslMember& glsl = view.members[n];
        const Counterpart& counterpart = correspondence.counterparts[n];
        if (glsl.is_padding || (glsl.is_open && !counterpart.is_by_name())) {
            continue;
        }
        // A pointer named after the data points to the real mirror.
        const bool points_to_it =
            counterpart.is_by_name() && !glsl.is_open && !glsl.may_be_handle() &&
            types[flat_members[counterpart.flat_index].member->type].kind == HostKind::Pointer;
        if (counterpart.is_by_name() && !points_to_it) {
            const FlatMember& flat = flat_members[counterpart.flat_index];
            overlap.add_shared(glsl, *flat.name, types.scalars(flat.member->type));
            named.insert(counterpart.flat_index);
            for (std::size_t s = counterpart.flat_index + 1;
                 s < flat_members.size() &&
                 is_component_of(*flat_members[s].name, types.scalars(flat_members[s].member->type),
                                 glsl.name, glsl.scalars);
                 ++s) {
                named.insert(s);
            }
        } else if (const FlatMember* const last = named.empty() ? nullptr : &flat_members[*named.rbegin()];
                   last == nullptr || !is_component_of(glsl.name, glsl.scalars, *last->name,
                                                       types.scalars(last->member->type))) {
            unnamed.push_back(&glsl);
        }
    }
    for (std::size_t s = 0; s < flat_members.size(); ++s) {
        if (!named.contains(s) && add_group(overlap, unnamed, types, flat_members[s].member->type)) {
            named.insert(s);
        }
    }
    for (const GlslMember* const glsl : unnamed) {
        overlap.only_glsl.insert(glsl->scalars);
    }
    add_cpp_members(overlap, view, correspondence, named, types, type);
    return overlap;
}

/// What is left when the names have been matched.
struct Remainder {
    std::size_t edits = 0;
    std::size_t unshared = 0;
};

Remainder remainder_of(std::multiset<std::uint64_t> glsl, std::multiset<std::uint64_t> cpp) {
    const auto sum_of = [](const std::multiset<std::uint64_t>& sizes) {
        return std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0});
    };
    // The same scalars may be grouped otherwise, as a matrix's are in columns.
    if (glsl.size() != cpp.size() && sum_of(glsl) == sum_of(cpp)) {
        return {0, 1};
    }
    // A vec3 is often mirrored by a vec4.
    for (std::multiset<std::uint64_t>* const sizes : {&glsl, &cpp}) {
        for (std::size_t count = sizes->erase(3); count > 0; --count) {
            sizes->insert(4);
        }
    }
    std::vector<std::uint64_t> same_size;
    std::ranges::set_intersection(glsl, cpp, std::back_inserter(same_size));
    const std::size_t unshared = std::max(glsl.size(), cpp.size());
    return {unshared - same_size.size(), unshared};
}

} // namespace

std::vector<std::string> name_keys(std::string_view name) {
    std::vector<std::string> keys = descriptive_words(name);
    keys.insert(keys.end(), {subject_of(name), MemberName(name).key}); // the first is empty for `UBO`
    return keys;
}

NameEvidence name_evidence_of(const BlockView& view, const std::vector<std::string>& names) {
    NameEvidence evidence{.storage = points::named_for_other_use};
    for (const std::string& qualified : names) {
        std::string_view name = unqualified(qualified);
        name.remove_suffix(name.ends_with("_t") ? 2 : 0);
        const std::vector<std::string> words = descriptive_words(name);
        add_storage_words(evidence, name, view.storage);
        const auto compare_with = [&](const std::string& wanted) {
            const std::vector<std::string> wanted_words = descriptive_words(wanted);
            const bool is_same = !words.empty() && (subject_of(name) == subject_of(wanted) ||
                                                    std::ranges::is_permutation(words, wanted_words));
            // `UBO_sky` is how a generated header tells apart the blocks called `UBO`.
            const bool is_equal =
                !wanted.empty() && (MemberName(name).key == MemberName(wanted).key ||
                                    unqualified(qualified) == wanted || name.starts_with(wanted + '_'));
            evidence.storage = std::max(evidence.storage, is_equal ? 0 : evidence.storage);
            evidence.shares_word |=
                is_equal || std::ranges::find_first_of(words, wanted_words) != words.end();
            evidence.is_same |= is_same;
            evidence.is_equal |= is_equal;
            return is_same;
        };
        evidence.is_same_as_type |= std::ranges::count_if(view.type_names, compare_with) > 0;
        std::ranges::for_each(view.variable_names, compare_with);
    }
    evidence.shares_word &= !evidence.is_same;
    return evidence;
}

MemberEvidence member_evidence_of(const BlockView& view, const TypeTable& types, TypeId type) {
    const Overlap overlap = overlap_of(view, types, type);
    std::multiset<std::uint64_t> all_cpp = overlap.only_cpp;
    all_cpp.insert(overlap.trailing.begin(), overlap.trailing.end());
    const Remainder whole = remainder_of(overlap.only_glsl, all_cpp);
    // If the shader declares only the start of the struct, the rest counts as one member, or as two if it is
    // the greater part.
    Remainder start = remainder_of(overlap.only_glsl, overlap.only_cpp);
    start.unshared += overlap.trailing.size() > overlap.shared ? 2 : 1;
    const bool is_start = start.edits < whole.edits;
    const auto [edits, unshared] = is_start ? start : whole;
    const bool has_same_names = unshared == 0 && overlap.abbreviated == 0;
    // A block may also have gained as many members as its struct has.
    const std::size_t max_edits =
        std::max<std::size_t>(all_cpp.empty() ? overlap.shared : overlap.shared / 3, 1);
    return {.points = points::distinctive_member * static_cast<int>(overlap.distinctive) +
                      points::common_member * static_cast<int>(overlap.shared - overlap.distinctive) +
                      points::unshared_member * static_cast<int>(unshared) +
                      (has_same_names && overlap.shared > 1 ? points::same_members : 0),
            .shared_names = overlap.shared,
            .distinctive_names = overlap.distinctive,
            .shares_names = overlap.shared > std::min<std::size_t>(overlap.abbreviated, 1),
            // Members that were not looked at cannot speak against the name.
            .edits = overlap.is_partial ? 0 : edits,
            .trailing = is_start ? overlap.trailing.size() : 0,
            .is_close = overlap.is_partial || edits <= max_edits,
            .has_same_names = has_same_names,
            .holds_pointer = overlap.holds_pointer || (overlap.has_vtable && !has_same_names)};
}

} // namespace glslinspect::host
