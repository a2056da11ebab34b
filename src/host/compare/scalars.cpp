#include "host/compare/scalars.hpp"

#include "cpp/types.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <span>

namespace glslinspect::host {
namespace {

/// A member or an element of a type.
struct Subobject {
    TypeId type = 0;
    std::uint64_t start = 0;
    std::uint64_t end = 0;
    const HostMember* member = nullptr; ///< null for an element
};

/// The number of bytes that a type can hold. A flexible array, or a struct that ends in one, has no limit.
std::uint64_t capacity_of(const TypeTable& types, TypeId id) {
    return types.is_open_ended(id) ? std::numeric_limits<std::uint64_t>::max() / 2 : types[id].size;
}

/// The subobjects that contain all the bytes from `start` to `end`. A union can have several.
std::vector<Subobject> subobjects_containing(const TypeTable& types, TypeId id, std::uint64_t start,
                                             std::uint64_t end) {
    const HostType& type = types[id];
    std::vector<Subobject> subobjects;
    const auto consider = [&](TypeId inner, std::uint64_t offset, const HostMember* member) {
        if (offset <= start && end - offset <= capacity_of(types, inner)) {
            subobjects.push_back({inner, offset, offset + capacity_of(types, inner), member});
        }
    };
    if (type.kind == HostKind::Array && types[type.element].size > 0 && end <= capacity_of(types, id)) {
        consider(type.element, start - start % types[type.element].size, nullptr);
    }
    for (const HostMember& member : type.members) {
        consider(member.type, member.offset, &member);
    }
    return subobjects;
}

/// Merges contiguous dimensions, and drops those with one element.
std::vector<StridedRange> simplified(const std::vector<StridedRange>& ranges) {
    std::vector<StridedRange> result;
    for (const StridedRange& range : ranges) {
        if (range.count > 1 && !result.empty() && result.back().stride == range.count * range.stride) {
            result.back() = {result.back().count * range.count, range.stride};
        } else if (range.count > 1) {
            result.push_back(range);
        }
    }
    return result;
}

/// Whether every byte of the type belongs to an integer that is narrower than `width` and is not padding.
bool is_narrow_integers(const TypeTable& types, TypeId id, std::uint64_t width) {
    const HostType& type = types[id];
    if (type.kind == HostKind::Array) {
        return is_narrow_integers(types, type.element, width);
    }
    if (!type.is_record()) {
        return type.kind == HostKind::Integer && type.size < width &&
               !is_one_of(type.name, {"bool", "_Bool"});
    }
    std::uint64_t covered = 0;
    for (const HostMember& member : type.members) {
        if (member.offset <= covered && !is_padding_name(member.name) &&
            is_narrow_integers(types, member.type, width)) {
            covered = std::max(covered, member.offset + types[member.type].size);
        }
    }
    return covered == type.size;
}

/// Looks in a C++ type for the scalars of one non-struct GLSL member.
class ScalarSearch {
public:
    enum class Unit {
        Scalar,
        Handle, ///< a uvec2 as one 8-byte integer or pointer
        Packed, ///< all its words as one member of the same name, which consists of narrower integers
    };

    ScalarSearch(const GlslMember& leaf, Unit unit, const TypeTable& types)
        : leaf_(leaf), unit_(unit), width_(width_of(leaf, unit)), types_(types) {}

    /// The first offset, of those that `outer` and then `inner` generate, at which `id` lacks the scalar.
    [[nodiscard]] std::optional<std::uint64_t> first_missing(TypeId id, std::uint64_t offset,
                                                             StridedRange outer,
                                                             std::span<const StridedRange> inner) const {
        if (outer.count == 1 && !inner.empty()) {
            return first_missing(id, offset, inner.front(), inner.subspan(1));
        }
        if (outer.count == 1) {
            return has_scalar(id, offset) ? std::nullopt : std::optional(offset);
        }
        std::uint64_t extent = width_;
        for (const StridedRange& range : inner) {
            extent += (range.count - 1) * range.stride;
        }
        for (std::uint64_t i = 0; (i = next_to_check(id, offset + extent, outer, i)) < outer.count;) {
            const std::uint64_t start = offset + i * outer.stride;
            const std::vector<Subobject> subobjects =
                subobjects_containing(types_, id, start, start + extent);
            std::uint64_t found = 0;
            for (const Subobject& subobject : subobjects) {
                const std::uint64_t inside =
                    std::min(outer.count - i, (subobject.end - extent - start) / outer.stride + 1);
                const std::optional<std::uint64_t> at =
                    first_missing(subobject.type, start - subobject.start, {inside, outer.stride}, inner);
                if (at && types_[id].kind == HostKind::Array) {
                    return *at + subobject.start;
                }
                found = std::max(found, at ? (*at + subobject.start - start) / outer.stride : inside);
            }
            // This element spans several subobjects, or is wrong.
            if (const std::optional<std::uint64_t> at =
                    found == 0 ? first_missing(id, start, {}, inner) : std::nullopt) {
                return at;
            }
            i += std::max<std::uint64_t>(found, 1);
        }
        return std::nullopt;
    }

private:
    static std::uint64_t width_of(const GlslMember& leaf, Unit unit) {
        return unit == Unit::Packed ? leaf.extent : leaf.components.stride * (unit == Unit::Handle ? 2 : 1);
    }

    /// In an array, the positions of `run`'s elements repeat with a period. After one period only the array's
    /// end needs a check.
    [[nodiscard]] std::uint64_t next_to_check(TypeId id, std::uint64_t first_end, StridedRange run,
                                              std::uint64_t checked) const {
        const HostType& type = types_[id];
        if (type.kind != HostKind::Array || checked == 0) {
            return checked;
        }
        const std::uint64_t stride = types_[type.element].size;
        const std::uint64_t period = stride / std::gcd(stride, run.stride);
        return checked < period ? checked
                                : std::max(checked, (capacity_of(types_, id) - first_end) / run.stride + 1);
    }

    [[nodiscard]] bool has_scalar(TypeId id, std::uint64_t offset) const {
        if (unit_ != Unit::Packed && offset == 0 && types_[id].size == width_ && accepts(types_[id])) {
            return true;
        }
        return std::ranges::any_of(
            subobjects_containing(types_, id, offset, offset + width_), [&](const Subobject& subobject) {
                return (unit_ == Unit::Packed && subobject.start == offset && packs_leaf(subobject.member)) ||
                       has_scalar(subobject.type, offset - subobject.start);
            });
    }

    [[nodiscard]] bool packs_leaf(const HostMember* member) const {
        return member != nullptr && (leaf_.is_open || types_[member->type].size == width_) &&
               MemberName(member->name).key == leaf_.name.key &&
               is_narrow_integers(types_, member->type, leaf_.components.stride);
    }

    [[nodiscard]] bool accepts(const HostType& type) const {
        const Scalar scalar = leaf_.variable->type.scalar;
        switch (type.kind) {
        // DWARF gives both 16-bit formats the same encoding, so only the name tells them apart.
        case HostKind::Float:
            return leaf_.is_float() && (type.name == "__bf16") == (scalar == Scalar::BFloat16);
        case HostKind::Integer: return !leaf_.is_float() || cpp::is_small_float(scalar);
        // Bits outside the bit-fields are indeterminate, and any set bit makes a GLSL bool true.
        case HostKind::BitField: return !leaf_.is_float() && leaf_.variable->type.scalar != Scalar::Bool;
        case HostKind::Pointer: return leaf_.may_be_handle();
        default: return false;
        }
    }

    const GlslMember& leaf_;
    Unit unit_;
    std::uint64_t width_;
    const TypeTable& types_;
};

/// Unsigned words with nothing between them.
bool may_be_packed(const GlslMember& leaf) {
    const Type& type = leaf.variable->type;
    return type.kind == TypeKind::Numeric && leaf.extent == leaf.scalars * leaf.components.stride &&
           (type.scalar == Scalar::Uint || type.scalar == Scalar::Uint16 || type.scalar == Scalar::Uint64);
}

std::optional<MissingScalar> missing_within(const GlslMember& glsl, std::vector<StridedRange> ranges,
                                            const TypeTable& types, TypeId root) {
    using Unit = ScalarSearch::Unit;
    if (may_be_packed(glsl) &&
        !ScalarSearch(glsl, Unit::Packed, types).first_missing(root, glsl.offset, {}, simplified(ranges))) {
        return std::nullopt;
    }
    ranges.insert(ranges.end(), glsl.array.begin(), glsl.array.end());
    if (glsl.is_struct()) {
        std::optional<MissingScalar> first;
        for (const GlslMember& member : glsl.members) {
            const std::optional<MissingScalar> missing =
                member.is_padding ? std::nullopt : missing_within(member, ranges, types, root);
            first = missing && (!first || missing->offset < first->offset) ? missing : first;
        }
        return first;
    }
    const StridedRange& components = glsl.components;
    if (glsl.may_be_handle() && components.stride == 4 &&
        !ScalarSearch(glsl, Unit::Handle, types).first_missing(root, glsl.offset, {}, simplified(ranges))) {
        return std::nullopt;
    }
    ranges.insert(ranges.end(), {glsl.vectors.value_or(StridedRange{}), components});
    const std::optional<std::uint64_t> offset =
        ScalarSearch(glsl, Unit::Scalar, types).first_missing(root, glsl.offset, {}, simplified(ranges));
    return offset ? std::optional(MissingScalar{&glsl, *offset}) : std::nullopt;
}

} // namespace

std::optional<MissingScalar> first_missing_scalar(const GlslMember& glsl, const TypeTable& types,
                                                  TypeId root) {
    return missing_within(glsl, {}, types, root);
}

std::optional<ScalarByte> scalar_at(const TypeTable& types, TypeId root, std::uint64_t offset) {
    const HostType& type = types[root];
    if (!type.is_record() && type.kind != HostKind::Array) {
        return ScalarByte{root, offset};
    }
    const std::vector<Subobject> subobjects = subobjects_containing(types, root, offset, offset + 1);
    return subobjects.empty() ? std::nullopt
                              : scalar_at(types, subobjects[0].type, offset - subobjects[0].start);
}

std::vector<MemberPath> members_at(const TypeTable& types, TypeId root, std::uint64_t offset) {
    if (!types[root].is_record() && types[root].kind != HostKind::Array) {
        return {MemberPath()};
    }
    std::vector<MemberPath> paths;
    for (const Subobject& subobject : subobjects_containing(types, root, offset, offset + 1)) {
        for (MemberPath& path : members_at(types, subobject.type, offset - subobject.start)) {
            if (subobject.member) {
                path.insert(path.begin(), subobject.member);
            }
            paths.push_back(std::move(path));
        }
    }
    return paths;
}

} // namespace glslinspect::host
