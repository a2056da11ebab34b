// Compares two stages' declarations of one Vulkan buffer, by the bytes that their members occupy.
#include "layout/arithmetic.hpp"
#include "layout/overlaps.hpp"
#include "link/difference.hpp"
#include "model/member_index.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <set>

namespace glslinspect::link {
namespace {

/// A top-level member of a block, with its field and all the fields inside it.
struct MemberBytes {
    const Variable* member = nullptr;
    std::vector<FieldRow> fields;
    std::vector<const Variable*> declarations; ///< of each field

    [[nodiscard]] std::uint64_t start() const { return fields.front()->offset; }

    [[nodiscard]] PlacedMember placed() const { return {member->name, member->type, start()}; }

    [[nodiscard]] bool is_used() const { return member->used.value_or(true); }

    [[nodiscard]] bool is_padding() const { return !is_used() && may_be_padding_name(member->name); }
};

std::vector<MemberBytes> member_bytes(const Block& block) {
    std::vector<MemberBytes> members;
    MemberIndex index(block.members);
    for (const Field& field : block.computed().members) {
        MemberBytes& bytes =
            members.emplace_back(MemberBytes{&block.members[members.size()], flatten(row_of(field))});
        for (const FieldRow& row : bytes.fields) {
            bytes.declarations.push_back(&index.at_path(row.path));
        }
    }
    return members;
}

/// Ignores array dimensions and vector widths: a vec3 can be read from a vec4.
bool are_compatible(const Type& a, const Type& b) {
    const auto in_memory = [](Scalar scalar) { return scalar == Scalar::Bool ? Scalar::Uint : scalar; };
    return a.kind == b.kind && in_memory(a.scalar) == in_memory(b.scalar) && a.columns == b.columns &&
           (!a.is_matrix() || a.rows == b.rows);
}

/// Whether two members of different names have the same types wherever they overlap, however those are
/// grouped into structs and arrays.
bool have_same_values(const MemberBytes& a, const MemberBytes& b) {
    for (std::size_t i = 0; i < a.fields.size(); ++i) {
        const Field& own = *a.fields[i];
        const Type& own_type = a.declarations[i]->type;
        for (std::size_t j = 0; j < b.fields.size(); ++j) {
            const Field& other = *b.fields[j];
            const Type& other_type = b.declarations[j]->type;
            if (!layout::overlap(own, other) || own_type.is_struct() != other_type.is_struct()) {
                continue;
            }
            const std::uint64_t own_stride = own.array.empty() ? 0 : own.array_strides.back();
            const std::uint64_t other_stride = other.array.empty() ? 0 : other.array_strides.back();
            const std::uint64_t stride = std::max(own_stride, other_stride);
            const std::uint64_t distance =
                std::max(own.offset, other.offset) - std::min(own.offset, other.offset);
            const bool strides_match = own_stride == 0 || other_stride == 0 || own_stride == other_stride;
            const bool values_match =
                are_compatible(own_type, other_type) && own.matrix_stride == other.matrix_stride &&
                own.row_major == other.row_major && (stride == 0 ? distance : distance % stride) == 0;
            if (!strides_match || (!own_type.is_struct() && !values_match)) {
                return false;
            }
        }
    }
    return true;
}

/// Ignores the names of struct members. Either side may have a shorter array, struct or vector.
std::optional<Difference> compare_shapes(const MemberBytes& a, const MemberBytes& b) {
    for (std::size_t i = 0; i < std::min(a.fields.size(), b.fields.size()); ++i) {
        const Variable& own = *a.declarations[i];
        const Variable& other = *b.declarations[i];
        const bool is_compatible =
            are_compatible(own.type, other.type) && own.type.array.size() == other.type.array.size();
        if (const std::optional<layout::Difference> difference =
                is_compatible || i == 0 ? layout::compare(*b.fields[i], *a.fields[i]) : std::nullopt;
            difference && (is_compatible || difference->aspect == layout::Aspect::Offset)) {
            return Difference{*difference, own.at, other.at, a.fields[i].path};
        }
        if (!is_compatible) {
            return Difference{diff::Types{{own.type, other.type}}, own.at, other.at, a.fields[i].path};
        }
    }
    return std::nullopt;
}

/// In an explicit layout, a struct can leave members out as a block can.
Block as_block(const Block& outer, const MemberBytes& inner) {
    Block block{.packing = outer.packing,
                .members = inner.member->type.members,
                .layouts = {{.members = inner.fields.front()->members}}};
    for (Variable& member : block.members) {
        member.used = inner.member->used;
    }
    return block;
}

/// A name in lower case, without separators or a prefix of one letter: "modelview" for `u_modelView`.
std::string bare_name(const std::string& name) {
    std::vector<std::string> words = name_words(name);
    if (words.size() > 1 && words.front().size() == 1) {
        words.erase(words.begin());
    }
    return join(words, "");
}

/// Whether the members, or fields inside them, have names like `model` and `uModelMatrix`.
bool have_related_names(const MemberBytes& a, const MemberBytes& b) {
    const auto is_part = [](const std::string& part, const std::string& whole) {
        return part == whole || (part.size() >= 3 && whole.find(part) != std::string::npos);
    };
    return std::ranges::any_of(a.fields, [&](const FieldRow& own) {
        const std::string name = bare_name(own->name);
        return std::ranges::any_of(b.fields, [&](const FieldRow& other) {
            const std::string other_name = bare_name(other->name);
            return is_part(name, other_name) || is_part(other_name, name);
        });
    });
}

/// For members of different names that share bytes.
std::optional<Difference> compare_overlapping(const Block& here, const MemberBytes& a, const Block& there,
                                              const MemberBytes& b) {
    const bool are_push_constants = here.storage == Storage::PushConstant;
    const bool are_used = a.is_used() && b.is_used();
    diff::Overlap overlap{{a.placed(), b.placed()}};
    if (are_push_constants) {
        overlap.free_offset = layout::Alignment(std::max<std::uint64_t>(a.fields.front()->alignment, 4))
                                  .round_up(there.computed().extent);
    }
    if (have_same_values(a, b)) {
        // Each stage's push constants start at offset 0, which is easy to overlook when their types agree.
        if (!are_push_constants || !are_used || a.member->is_unnamed || b.member->is_unnamed ||
            have_related_names(a, b)) {
            return std::nullopt;
        }
        return Difference{overlap, a.member->at, b.member->at, "", Severity::Note};
    }
    // `vec4 sphere` may be the other stage's `vec3 centre; float radius;`.
    const Type& type = a.member->type;
    const bool may_be_regrouped = type.kind == TypeKind::Numeric && !type.is_matrix() && type.array.empty() &&
                                  b.member->type.array.empty() && are_compatible(type, b.member->type);
    return Difference{overlap, a.member->at, b.member->at, "",
                      are_used && !may_be_regrouped ? Severity::Error : Severity::Warning};
}

/// In an explicit layout, such a member is compared as a block is.
bool is_view(const Block& here, const Block& there, const MemberBytes& bytes) {
    return (here.packing == Packing::Explicit || there.packing == Packing::Explicit) &&
           bytes.member->type.is_struct() && bytes.member->type.array.empty();
}

std::optional<Difference> compare_top_members(const Block& here, const MemberBytes& a, const Block& there,
                                              const MemberBytes& b) {
    if (a.is_padding() || b.is_padding()) {
        return std::nullopt;
    }
    if (is_view(here, there, a) && is_view(here, there, b)) {
        std::optional<Difference> difference = compare_buffer_views(as_block(here, a), as_block(there, b));
        if (difference && !difference->member.empty()) {
            difference->member.insert(0, a.member->name + '.');
        }
        return difference;
    }
    if (a.member->name == b.member->name && !a.member->is_unnamed) {
        if (std::optional<Difference> difference = compare_shapes(a, b)) {
            difference->severity = a.is_used() || b.is_used() ? Severity::Error : Severity::Warning;
            return difference;
        }
        // A narrower vector reads the right bytes, but under the same name it is probably a mistake.
        if (a.member->type.rows != b.member->type.rows) {
            return Difference{diff::Types{{a.member->type, b.member->type}}, a.member->at, b.member->at,
                              a.member->name, Severity::Warning};
        }
        return std::nullopt;
    }
    return layout::overlap(*a.fields.front(), *b.fields.front()) ? compare_overlapping(here, a, there, b)
                                                                 : std::nullopt;
}

} // namespace

std::optional<Difference> compare_buffer_views(const Block& here, const Block& there) {
    // Errors rank first. Among equals, a member that both blocks name makes the clearest message.
    const auto rank = [](const Difference& one) { return std::pair(one.severity, !one.member.empty()); };
    std::optional<Difference> worst;
    const std::vector<MemberBytes> others = member_bytes(there);
    const layout::OverlapFinder overlaps(there.computed().members);
    std::unordered_map<std::string_view, std::vector<std::size_t>> by_name;
    std::vector<std::size_t> views;
    for (std::size_t i = 0; i < others.size(); ++i) {
        by_name[others[i].member->name].push_back(i);
        if (is_view(here, there, others[i])) {
            views.push_back(i);
        }
    }
    for (const MemberBytes& own : member_bytes(here)) {
        // No other pair of members can differ.
        std::vector<std::size_t> related = overlaps.find(*own.fields.front());
        append(related, by_name[own.member->name]);
        if (is_view(here, there, own)) {
            append(related, views);
        }
        for (const std::size_t i : std::set(related.begin(), related.end())) {
            std::optional<Difference> difference = compare_top_members(here, own, there, others[i]);
            if (difference && (!worst || rank(*difference) > rank(*worst))) {
                worst = std::move(difference);
            }
        }
    }
    return worst;
}

} // namespace glslinspect::link
