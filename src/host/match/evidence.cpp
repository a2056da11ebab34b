#include "host/match/evidence.hpp"

#include "host/compare/counterparts.hpp"
#include "util/text.hpp"

#include <numeric>
#include <set>

namespace glslinspect::host {
namespace {

bool has_word(const std::vector<std::string>& words, std::initializer_list<std::string_view> sought) {
    return std::ranges::any_of(words, [&](const std::string& word) { return contains(sought, word); });
}

bool names_storage(const StructName& name, Storage storage) {
    return (storage == Storage::PushConstant ? name.says_push : name.says_buffer) ||
           (name.says_gpu && !name.says_push);
}

/// Vertices are also read from buffer blocks.
bool names_other_use(const StructName& name, Storage storage) {
    const bool is_buffer = storage != Storage::Uniform && storage != Storage::PushConstant;
    return !names_storage(name, storage) &&
           (name.says_push || name.says_buffer || (!is_buffer && name.says_vertex));
}

NameFit name_fit(const StructName& wanted, const StructName& found, Storage storage) {
    const bool is_equal = !wanted.written.empty() && wanted.key == found.key;
    if (!is_equal && names_other_use(found, storage)) {
        return NameFit::OtherUse;
    }
    if (!wanted.subject.empty() && (is_equal || wanted.subject_key == found.subject_key)) {
        return names_storage(found, storage) || found.says_data ? NameFit::Marked : NameFit::Same;
    }
    if (is_equal) {
        return NameFit::Generic;
    }
    const auto covers = [](const StructName& many, const StructName& few) {
        return !few.subject.empty() && std::ranges::all_of(few.subject, [&](const std::string& word) {
            return contains(many.subject, word);
        });
    };
    // A generated header tells blocks of one name apart as `UBO_sky`.
    const bool is_suffixed = !wanted.written.empty() && found.written.starts_with(wanted.written + '_');
    return is_suffixed || covers(wanted, found) || covers(found, wanted) || names_storage(found, storage)
               ? NameFit::Related
               : NameFit::Unrelated;
}

bool has_handle(const GlslMember& glsl) {
    return glsl.may_be_handle() || std::ranges::any_of(glsl.members, has_handle);
}

/// A vec3 is often mirrored by a vec4.
std::uint64_t size_class(std::uint64_t scalars) {
    return scalars == 3 ? 4 : scalars;
}

/// The members of both sides, without padding, by whether the other side has their names.
struct Overlap {
    std::size_t shared = 0;
    std::size_t abbreviated = 0; ///< of the shared ones, as are the next three
    std::size_t spelled_out = 0; ///< longer than a letter
    std::size_t uncommon = 0;
    std::size_t rare = 0;
    std::uint64_t shared_scalars = 0;
    std::uint64_t glsl_scalars = 0;
    std::multiset<std::uint64_t> only_glsl; ///< their size classes
    std::multiset<std::uint64_t> only_cpp;
    std::size_t trailing = 0; ///< of those only in C++, the ones after the last shared member
    bool holds_pointer = false;
    bool is_partial = false; ///< the struct has more members than were looked at

    /// A shader may declare only the start of a struct, so trailing members are not counted.
    [[nodiscard]] std::size_t differences() const { return only_glsl.size() + only_cpp.size() - trailing; }

    void add_shared(const GlslMember& glsl, const MemberName& name) {
        const bool is_uncommon = !glsl.name.is_common && !name.is_common;
        ++shared;
        abbreviated += glsl.name.key == name.key ? 0 : 1;
        spelled_out += glsl.name.key.size() > 1 ? 1 : 0;
        uncommon += is_uncommon ? 1 : 0;
        rare += is_uncommon && !glsl.name.is_transform ? 1 : 0;
        shared_scalars += glsl.scalars;
    }
};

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
            overlap.add_shared(**glsl, (*glsl)->name);
            unnamed.erase(glsl);
        } else if (!types.parsed(type, member).is_named_as_padding) {
            overlap.only_cpp.insert(size_class(types.scalars(member.type)));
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
        const bool is_trailing = named.empty() || s > *named.rbegin();
        if (!named.contains(s)) {
            if (!flat.is_data() || flat.offset < start || flat.member->is_vtable_pointer()) {
                continue;
            }
            overlap.only_cpp.insert(size_class(types.scalars(flat.member->type)));
            overlap.trailing += is_trailing ? 1 : 0;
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
        overlap.glsl_scalars += glsl.scalars;
        // A pointer named after the data points to the real mirror.
        const bool points_to_it =
            counterpart.is_by_name() && !glsl.is_open && !glsl.may_be_handle() &&
            types[flat_members[counterpart.flat_index].member->type].kind == HostKind::Pointer;
        if (counterpart.is_by_name() && !points_to_it) {
            overlap.add_shared(glsl, *flat_members[counterpart.flat_index].name);
            named.insert(counterpart.flat_index);
        } else {
            unnamed.push_back(&glsl);
        }
    }
    for (std::size_t s = 0; s < flat_members.size(); ++s) {
        if (!named.contains(s) && add_group(overlap, unnamed, types, flat_members[s].member->type)) {
            named.insert(s);
        }
    }
    for (const GlslMember* const glsl : unnamed) {
        overlap.only_glsl.insert(size_class(glsl->scalars));
    }
    add_cpp_members(overlap, view, correspondence, named, types, type);
    return overlap;
}

std::uint64_t sum_of(const std::multiset<std::uint64_t>& sizes) {
    return std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0});
}

/// Whether one edit explains the members that have no counterpart by name or by size.
bool sizes_fit(const Overlap& overlap) {
    std::vector<std::uint64_t> same_size;
    std::ranges::set_intersection(overlap.only_glsl, overlap.only_cpp, std::back_inserter(same_size));
    const std::size_t matched = overlap.shared + same_size.size();
    const std::size_t glsl_left = overlap.only_glsl.size() - same_size.size();
    const std::size_t cpp_left = overlap.only_cpp.size() - same_size.size();

    const bool is_one_edit = glsl_left <= 1 && cpp_left <= 1;
    // A replaced member counts as two edits if there is no name to go by.
    const std::size_t edits = overlap.shared > 0 ? 1 : std::max<std::size_t>(glsl_left + cpp_left, 1);
    const bool has_enough_matches = matched >= edits;

    // A matrix may be declared as its columns.
    const std::uint64_t glsl_scalars = sum_of(overlap.only_glsl);
    const bool is_regrouped =
        std::min(glsl_left, cpp_left) == 1 && glsl_scalars > 4 && glsl_scalars == sum_of(overlap.only_cpp);
    return (is_one_edit && has_enough_matches) || is_regrouped;
}

MemberFit member_fit(const Overlap& overlap) {
    const std::size_t shared = overlap.shared;
    const std::size_t only_glsl = overlap.only_glsl.size();
    const std::size_t only_cpp = overlap.only_cpp.size();
    const std::size_t most_on_one_side = std::max(only_glsl, only_cpp);

    const bool is_mostly_shared = shared > 0 && shared >= only_glsl + only_cpp;
    if (is_mostly_shared && most_on_one_side == 0) {
        return overlap.abbreviated == 0 ? MemberFit::Same : MemberFit::Similar;
    }
    if (is_mostly_shared && most_on_one_side == 1) {
        return MemberFit::OneApart;
    }
    const bool block_may_be_prefix = overlap.differences() <= 1 && 3 * shared >= only_cpp;
    const bool block_is_prefix = block_may_be_prefix && shared > overlap.differences();
    if (is_mostly_shared || block_is_prefix) {
        return MemberFit::Most;
    }
    if (sizes_fit(overlap)) {
        return MemberFit::Sizes;
    }
    // The only member of each side may have been replaced.
    const bool both_have_own = only_glsl > 0 && only_cpp > 0;
    const bool is_half_shared = both_have_own && std::max<std::size_t>(shared, 1) >= most_on_one_side;
    const bool has_all_block_names = shared > 0 && only_glsl == 0;
    return is_half_shared || (block_may_be_prefix && has_all_block_names) ? MemberFit::Half : MemberFit::None;
}

Specificity specificity_of(const Overlap& overlap) {
    const std::size_t differences =
        overlap.differences() + (overlap.trailing > 0 ? 1 : 0) + (overlap.abbreviated > 0 ? 1 : 0);
    // A struct with a small part of the block's data may be meant for only that part.
    if (overlap.uncommon > differences && 3 * overlap.shared_scalars >= overlap.glsl_scalars) {
        return overlap.rare > 1 ? Specificity::Unique : Specificity::Distinctive;
    }
    return overlap.uncommon > 0 || (differences == 0 && overlap.spelled_out > 1) ? Specificity::Notable
                                                                                 : Specificity::Common;
}

} // namespace

StructName::StructName(std::string_view name)
    : written(name), key(MemberName(name).key), subject(descriptive_words(name)),
      subject_key(join(subject, "")) {
    const std::vector<std::string> words = name_words(name);
    says_push = has_word(words, {"push", "pc"});
    says_buffer = has_word(words, {"ubo", "ub", "ssbo", "uniform", "uniforms", "cb"});
    says_gpu = has_word(words, {"gpu", "constants"});
    says_vertex = has_word(words, {"vertex"});
    says_data = has_word(words, {"data", "params", "block"});
}

const StructName& StructNames::operator[](std::string_view name) {
    return known_.try_emplace(std::string(name), name).first->second;
}

std::vector<std::string> name_keys(std::string_view name) {
    std::vector<std::string> keys = descriptive_words(name);
    if (keys.empty()) {
        keys.emplace_back(); // under which `UBO` finds `Uniforms`
    }
    keys.push_back(MemberName(name).key);
    return keys;
}

NameEvidence name_evidence_of(const BlockView& view, const std::vector<std::string>& names,
                              StructNames& parsed) {
    NameEvidence evidence;
    for (const std::string& name : names) {
        const StructName& found = parsed[unqualified(name)];
        evidence.names_storage |= names_storage(found, view.storage);
        for (const std::string& wanted : view.names) {
            evidence.fit = std::max(evidence.fit, name_fit(parsed[wanted], found, view.storage));
        }
    }
    return evidence;
}

Evidence evidence_of(const BlockView& view, const TypeTable& types, TypeId type, NameEvidence name) {
    const Overlap overlap = overlap_of(view, types, type);
    Evidence evidence{.name = name.fit,
                      .members = member_fit(overlap),
                      .specificity = specificity_of(overlap),
                      .shared_names = overlap.shared,
                      .shares_rare_name = overlap.rare > 0,
                      .names_storage = name.names_storage,
                      .holds_pointer = overlap.holds_pointer};
    // That the only member was replaced is likely only if the name says that the struct is for such a block.
    const bool is_for_block =
        evidence.name >= NameFit::Generic || (evidence.names_storage && !overlap.holds_pointer);
    if (evidence.members == MemberFit::Half && overlap.shared == 0 && !is_for_block) {
        evidence.members = MemberFit::None;
    }
    // Members that were not looked at cannot speak against the name.
    if (overlap.is_partial && evidence.name >= NameFit::Generic) {
        evidence.members = std::max(evidence.members, MemberFit::Sizes);
    }
    return evidence;
}

} // namespace glslinspect::host
