#include "host/match/shapes.hpp"

#include <algorithm>

namespace glslinspect::host {
namespace {

/// A larger type is a shape of its own, since looking through it would cost more than scoring it.
constexpr std::uint64_t max_shape_members = 1000;

/// The first class that is left for names that the views have something like.
constexpr std::uint64_t first_related_class = 16;

} // namespace

Shapes::Shapes(const ViewGroup& group, const TypeTable& types) : types_(types) {
    for (const BlockView& view : group) {
        add_glsl_names(view.members);
    }
}

void Shapes::add_glsl_names(const std::vector<GlslMember>& members) {
    for (const GlslMember& glsl : members) {
        glsl_names_.push_back(&glsl.name);
        add_glsl_names(glsl.members);
    }
}

/// A name that is like one in the views is a class of its own. Of another, only its kind matters.
std::uint64_t Shapes::name_class(TypeId owner, const HostMember& member) {
    const auto [known, is_new] = name_classes_.try_emplace(member.name);
    if (is_new) {
        const ParsedMember& parsed = types_.parsed(owner, member);
        const bool is_related = std::ranges::any_of(glsl_names_, [&](const MemberName* glsl) {
            return glsl->key == parsed.name.key || are_similar(*glsl, parsed.name);
        });
        const std::uint64_t kind = std::min<std::uint64_t>(member.name.size(), 2) +
                                   (parsed.is_named_as_padding ? 4 : 0) +
                                   (member.is_vtable_pointer() ? 8 : 0);
        known->second = is_related ? first_related_class + name_classes_.size() : kind;
    }
    return known->second;
}

Shape Shapes::of(TypeId id) {
    const HostType& type = types_[id];
    // The table holds a scalar, or an array of scalars, only once.
    if (!types_[types_.innermost_element(id)].is_record() || types_.nested_members(id) > max_shape_members ||
        types_.is_too_complex(id)) {
        return id;
    }
    if (const auto known = by_type_.find(id); known != by_type_.end()) {
        return known->second;
    }
    std::vector<std::uint64_t> content;
    content.reserve(4 + 3 * type.members.size());
    content.insert(content.end(), {static_cast<std::uint64_t>(type.kind), type.size, type.length,
                                   type.kind == HostKind::Array ? of(type.element) : 0});
    for (const HostMember& member : type.members) {
        content.insert(content.end(), {name_class(id, member), member.offset, of(member.type)});
    }
    return by_type_[id] = by_content_.try_emplace(std::move(content), id).first->second;
}

} // namespace glslinspect::host
