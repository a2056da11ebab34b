#pragma once

#include "host/model/block_view.hpp"
#include "host/model/types.hpp"

namespace glslinspect::host {

// Precondition for all these functions: `root` is not too complex.

/// A scalar of the block for which the struct has none of the same width and kind.
struct MissingScalar {
    const GlslMember* leaf = nullptr;
    std::uint64_t offset = 0;
};

/// Checks every scalar of `glsl` against `root`. The cost does not grow with array lengths.
std::optional<MissingScalar> first_missing_scalar(const GlslMember& glsl, const TypeTable& types,
                                                  TypeId root);

/// A byte within a scalar of the struct.
struct ScalarByte {
    TypeId type = 0;
    std::uint64_t offset = 0; ///< from the start of the scalar
};

/// What `root` has at `offset`. Returns nothing for padding.
std::optional<ScalarByte> scalar_at(const TypeTable& types, TypeId root, std::uint64_t offset);

/// Members, each inside the one before.
using MemberPath = std::vector<const HostMember*>;

/// The members of `root` that hold the byte at `offset`. There is a path for each alternative of a union.
std::vector<MemberPath> members_at(const TypeTable& types, TypeId root, std::uint64_t offset);

} // namespace glslinspect::host
