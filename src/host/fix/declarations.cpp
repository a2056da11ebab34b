#include "host/fix/declarations.hpp"

#include "cpp/identifiers.hpp"
#include "cpp/types.hpp"
#include "host/fix/spelling.hpp"

#include <algorithm>

namespace glslinspect::host {
namespace {

TypeId array_of(TypeId element, std::uint64_t length, TypeTable& types, std::string name = {}) {
    return types.add({.kind = HostKind::Array,
                      .name = std::move(name),
                      .size = length * types[element].size,
                      .element = element,
                      .length = length});
}

/// Whether the struct uses glm's packed types, rather than the aligned ones, whose vec3 takes 16 bytes.
bool uses_packed_glm(TypeId owner, const TypeTable& types) {
    return std::ranges::any_of(types[owner].members, [&](const HostMember& member) {
        return is_glm_type(member.type, types) && types.alignment(member.type) <= 4;
    });
}

/// The lengths of a plain C array with the strides of `glsl`, innermost first.
std::vector<std::uint64_t> padded_lengths(const GlslMember& glsl) {
    const std::uint64_t width = glsl.components.stride;
    std::vector<std::uint64_t> lengths{glsl.components.count};
    if (glsl.vectors) {
        lengths = {glsl.vectors->stride / width, glsl.vectors->count};
    } else if (!glsl.array.empty() && glsl.array.back().stride > 0) {
        lengths = {glsl.array.back().stride / width};
    }
    if (lengths == std::vector<std::uint64_t>{1}) {
        lengths.clear();
    }
    return lengths;
}

} // namespace

std::optional<HostMember> with_length_of(const GlslMember& glsl, const HostMember& current,
                                         TypeTable& types) {
    const HostType* const array = types.array_in(current.type);
    if (!array || glsl.array.empty() || glsl.is_open || types[array->element].size != glsl.array[0].stride ||
        array->length == glsl.array[0].count) {
        return std::nullopt;
    }
    HostMember member = current;
    member.type = array_of(array->element, glsl.array[0].count, types);
    return member;
}

std::string safe_name(std::span<const GlslMember> siblings, std::size_t index, Language language) {
    if (language == Language::Rust) {
        return rust_field_name(siblings[index].variable->name);
    }
    std::vector<std::string> names;
    names.reserve(siblings.size());
    for (const GlslMember& glsl : siblings) {
        names.push_back(glsl.variable->name);
    }
    return cpp::Scope().claim_all(names)[index];
}

std::optional<HostMember> member_for(const GlslMember& glsl, std::string name, const HostMember* current,
                                     TypeId owner, TypeTable& types, SourceFacts& facts) {
    if (glsl.is_struct()) {
        return std::nullopt;
    }
    const Scalar scalar = cpp::native_scalar(cpp::scalar_of(glsl.variable->type));
    const bool is_float = scalar == Scalar::Float || scalar == Scalar::Double;
    const std::uint64_t width = byte_width(scalar);
    HostMember member{.name = std::move(name), .spelling = scalar_spelling(scalar, types[owner], types)};
    member.type = types.add({is_float ? HostKind::Float : HostKind::Integer, member.spelling, width});
    member.alignment = current ? current->alignment : 0;

    const std::vector<std::uint64_t> lengths = padded_lengths(glsl);
    const bool has_glm_type =
        width == 4 && !lengths.empty() && lengths[0] <= 4 && (is_float || lengths.size() == 1);
    std::string glm_name;
    if (has_glm_type && uses_packed_glm(owner, types)) {
        const Type padded{.scalar = scalar,
                          .rows = static_cast<std::uint32_t>(lengths[0]),
                          .columns = static_cast<std::uint32_t>(lengths.size() == 1 ? 1 : lengths[1])};
        if (!facts.lacks_glm_type(types[owner], padded.rows, padded.columns)) {
            glm_name = member.spelling = cpp::glm_name(padded, cpp::Style::Suggestion);
        }
    }
    for (const std::uint64_t length : lengths) {
        member.type = array_of(member.type, length, types, glm_name);
    }
    const HostType* const kept = current && glsl.is_open ? types.array_in(current->type) : nullptr;
    for (std::size_t d = glsl.array.size(); d-- > 0;) {
        member.type = array_of(member.type, d == 0 && kept ? kept->length : glsl.array[d].count, types);
    }
    return member;
}

HostMember padding_member(std::uint64_t bytes, TypeId owner, TypeTable& types) {
    const Scalar scalar = bytes % 4 == 0 ? Scalar::Uint : Scalar::Uint8;
    const std::uint64_t width = byte_width(scalar);
    // The underscore keeps rustc from warning that the field is never read.
    const std::string stem = types[owner].language == Language::Rust ? "_pad" : "pad";
    HostMember member{.name = stem + '0', .spelling = scalar_spelling(scalar, types[owner], types)};
    const std::vector<HostMember>& members = types[owner].members;
    for (int number = 1; std::ranges::find(members, member.name, &HostMember::name) != members.end();
         ++number) {
        member.name = stem + std::to_string(number);
    }
    member.type = types.add({HostKind::Integer, member.spelling, width});
    if (bytes > width) {
        member.type = array_of(member.type, bytes / width, types);
    }
    return member;
}

} // namespace glslinspect::host
