#include "host/compare/compare.hpp"

#include <algorithm>
#include <limits>

namespace glslinspect::host {
namespace {

constexpr std::uint64_t max_vector_length = 4;

/// A struct may also omit an open array, point to it, or reserve plain bytes for it. None of those is
/// compared.
bool is_declared_as_array(const GlslMember& glsl, const FlatMember* flat, const TypeTable& types) {
    const HostType* const array = flat ? types.array_in(flat->member->type) : nullptr;
    return array != nullptr && (types[array->element].size > 1 || glsl.components.stride == 1);
}

/// An array with the wrong stride can still have a float at every expected offset, so strides are compared
/// too if both arrays have the same elements.
std::optional<Difference> compare_strides(const GlslMember& glsl, TypeId type, bool is_named,
                                          const TypeTable& types) {
    std::vector<StridedRange> ranges = glsl.array;
    if (glsl.vectors) {
        ranges.push_back(*glsl.vectors);
    }
    std::uint64_t scalars_each = glsl.scalars;
    for (std::size_t d = 0; d < ranges.size() && types.array_in(type); ++d) {
        const HostType& array = *types.array_in(type);
        const auto [count, stride] = ranges[d];
        const std::uint64_t actual = types[array.element].size;
        const bool is_open = d == 0 && glsl.is_open;
        const bool is_matrix = d == glsl.array.size();
        scalars_each /= count;
        type = array.element;
        if (actual == stride || actual == 0 || stride == 0 || (count == 1 && array.length == 1 && !is_open)) {
            continue;
        }
        // `float taps[20]` is valid for std140's `float taps[5]` if the application writes every fourth
        // element.
        const bool is_spread = !is_open && stride % actual == 0 && array.size > (count - 1) * stride;
        const bool same_elements = (types.scalars(type) == scalars_each && !is_spread) ||
                                   (is_open && glsl.is_struct() && types[type].is_record());
        const bool same_length = is_named && array.length == count && count > 1 &&
                                 (!is_matrix || types.scalars(type) <= max_vector_length);
        if (same_elements || same_length) {
            return Difference{is_matrix ? Difference::Kind::MatrixStride : Difference::Kind::ArrayStride,
                              stride, actual};
        }
        break;
    }
    return std::nullopt;
}

class Comparer {
public:
    Comparer(const TypeTable& types, TypeId root) : types_(types), root_(root) {}

    [[nodiscard]] std::optional<Difference> members(std::span<const GlslMember> glsl_members, TypeId record,
                                                    std::uint64_t offset) const {
        Correspondence correspondence = find_counterparts(glsl_members, types_, record, offset);
        for (std::size_t n = 0; n < glsl_members.size(); ++n) {
            const GlslMember& glsl = glsl_members[n];
            if (glsl.is_padding ||
                (glsl.is_open && !is_declared_as_array(glsl, correspondence.counterpart_of(n), types_))) {
                continue;
            }
            if (std::optional<Difference> inner = inside(glsl, correspondence.counterpart_of(n))) {
                return inner;
            }
            if (std::optional<Difference> own = member(glsl, correspondence, n)) {
                own->siblings = glsl_members;
                own->index = n;
                own->record = record;
                own->correspondence = std::move(correspondence);
                return own;
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::optional<Difference> inside(const GlslMember& glsl, const FlatMember* flat) const {
        if (!glsl.is_struct() || !flat || flat->offset != glsl.offset) {
            return std::nullopt;
        }
        const TypeId element = element_type(glsl, types_, flat->member->type);
        std::uint64_t scalars_each = glsl.scalars;
        for (const StridedRange& range : glsl.array) {
            scalars_each /= range.count;
        }
        // The members of an array class that was not unwrapped are its own, not the element's.
        const bool is_one_element = glsl.array.empty() || types_.scalars(element) < 2 * scalars_each;
        return types_[element].is_record() && is_one_element ? members(glsl.members, element, flat->offset)
                                                             : std::nullopt;
    }

    [[nodiscard]] std::optional<Difference>
    member(const GlslMember& glsl, const Correspondence& correspondence, std::size_t n) const {
        const FlatMember* const flat = correspondence.counterpart_of(n);
        const Counterpart& counterpart = correspondence.counterparts[n];
        const std::optional<MissingScalar> missing = first_missing_scalar(glsl, types_, root_);
        if (flat && flat->offset != glsl.offset &&
            (missing || (counterpart.is_certain && !packs_with_others(*flat, glsl)))) {
            return Difference{Difference::Kind::Offset, glsl.offset, flat->offset};
        }
        if (flat && flat->offset == glsl.offset) {
            const bool is_named = counterpart.is_by_name() || counterpart.is_certain;
            const std::size_t next = counterpart.flat_index + 1;
            const bool precedes_padding =
                next < correspondence.flat_members.size() && correspondence.flat_members[next].is_padding;
            std::optional<Difference> difference =
                compare_strides(glsl, flat->member->type, is_named, types_);
            difference = difference ? difference
                                    : compare_lengths(glsl, *flat, is_named && (missing || precedes_padding));
            if (difference) {
                return difference;
            }
        }
        return missing ? std::optional(Difference{.kind = Difference::Kind::Scalar, .missing = *missing})
                       : std::nullopt;
    }

    /// Whether `flat` contains `glsl` and more, as a `vec4 radius` may hold a position and then the radius.
    [[nodiscard]] bool packs_with_others(const FlatMember& flat, const GlslMember& glsl) const {
        return types_.scalars(flat.member->type) > glsl.scalars && flat.offset <= glsl.offset &&
               glsl.offset + glsl.extent <= flat.offset + types_[flat.member->type].size;
    }

    /// Finds an array or a matrix that is too short. `is_unsplit` means that no later member continues it.
    [[nodiscard]] std::optional<Difference> compare_lengths(const GlslMember& glsl, const FlatMember& flat,
                                                            bool is_unsplit) const {
        const TypeId type = flat.member->type;
        if ((glsl.array.empty() && !glsl.vectors) || glsl.is_open || types_[type].size >= glsl.extent) {
            return std::nullopt;
        }
        const HostType* const array = types_.array_in(type);
        if (is_unsplit && array && !glsl.array.empty() &&
            types_[array->element].size == glsl.array[0].stride && array->length < glsl.array[0].count) {
            return Difference{Difference::Kind::Length, glsl.array[0].count, array->length};
        }
        if (is_unsplit || types_.scalars(type) == glsl.scalars) {
            const StridedRange outer =
                glsl.array.empty() ? glsl.vectors.value_or(StridedRange{}) : glsl.array[0];
            return Difference{Difference::Kind::Size, outer.count * outer.stride, types_[type].size};
        }
        return std::nullopt;
    }

    const TypeTable& types_;
    TypeId root_;
};

} // namespace

std::optional<Difference> compare(const BlockView& view, const TypeTable& types, TypeId root) {
    if (types.is_too_complex(root)) {
        return Difference{.kind = Difference::Kind::TooComplex,
                          .siblings = view.members,
                          .record = root,
                          .correspondence = find_counterparts(view.members, types, root, 0)};
    }
    if (std::optional<Difference> difference = Comparer(types, root).members(view.members, root, 0)) {
        return difference;
    }
    const std::uint64_t size = types[root].size;
    const bool has_wrong_stride = view.stride != 0 && size != view.stride;
    if (!has_wrong_stride && size >= view.min_size) {
        return std::nullopt;
    }
    return Difference{.kind = has_wrong_stride ? Difference::Kind::ElementSize : Difference::Kind::TooSmall,
                      .expected = has_wrong_stride ? view.stride : view.min_size,
                      .actual = size,
                      .siblings = view.members,
                      .index = view.members.size() - 1,
                      .record = root,
                      .correspondence = find_counterparts(view.members, types, root, 0)};
}

std::size_t progress_of(const std::optional<Difference>& difference) {
    if (!difference) {
        return std::numeric_limits<std::size_t>::max();
    }
    const GlslMember& glsl = difference->glsl();
    return difference->kind == Difference::Kind::Offset
               ? glsl.walk_entry
               : glsl.walk_exit + (difference->is_about_total_size() ? 1 : 0);
}

bool declares_open_array(const BlockView& view, const TypeTable& types, TypeId root) {
    const GlslMember& last = view.members.back();
    return last.is_open &&
           is_declared_as_array(
               last, find_counterparts(view.members, types, root, 0).counterpart_of(view.members.size() - 1),
               types);
}

TypeId element_type(const GlslMember& glsl, const TypeTable& types, TypeId type) {
    for (std::size_t d = 0; d < glsl.array.size() && types.array_in(type); ++d) {
        type = types.array_in(type)->element;
    }
    return type;
}

} // namespace glslinspect::host
