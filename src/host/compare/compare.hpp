#pragma once

#include "host/compare/counterparts.hpp"
#include "host/compare/scalars.hpp"

namespace glslinspect::host {

/// The first difference between a struct and a block view. It points into the view.
struct Difference {
    enum class Kind {
        Offset,
        ArrayStride,
        MatrixStride,
        Length,
        Size,
        Scalar,
        ElementSize, ///< the members agree, but an array of the struct would have another stride
        TooSmall,    ///< the members agree, but the struct ends before the uniform block does
        TooComplex,  ///< nothing was compared, since the struct exceeds a limit
    };

    Kind kind = Kind::Offset;
    std::uint64_t expected = 0;
    std::uint64_t actual = 0;
    MissingScalar missing; ///< for `Scalar`

    // Where it was found. `ElementSize` and `TooSmall` are placed at the view's last member.
    std::span<const GlslMember> siblings;
    std::size_t index = 0;
    TypeId record = 0;
    Correspondence correspondence;

    [[nodiscard]] const GlslMember& glsl() const { return siblings[index]; }
    [[nodiscard]] const FlatMember* flat() const { return correspondence.counterpart_of(index); }
    [[nodiscard]] bool is_about_total_size() const {
        return kind == Kind::ElementSize || kind == Kind::TooSmall;
    }
};

std::optional<Difference> compare(const BlockView& view, const TypeTable& types, TypeId root);

/// How far a comparison got before it stopped. Greater is better, and no difference is the maximum.
std::size_t progress_of(const std::optional<Difference>& difference);

/// Whether the struct also declares the view's open array, in which case the elements are compared as part of
/// it.
bool declares_open_array(const BlockView& view, const TypeTable& types, TypeId root);

/// The C++ type of one element of `glsl`, given the `type` of the whole member.
TypeId element_type(const GlslMember& glsl, const TypeTable& types, TypeId type);

} // namespace glslinspect::host
