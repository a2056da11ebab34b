// From a layout, which describes element 0 of each array, to the bytes of any one scalar.
#pragma once

#include "model/layout.hpp"
#include "model/type.hpp"

namespace glslinspect::layout {

/// The scalar, vector or matrix type that a field names, or null.
const Type* numeric_type(const Field& field);

/// The bytes from the start of one element of a field that is not a struct to the end of its last scalar.
std::uint64_t data_size(const Field& field);

/// One step of a path: "lights[2]".
struct PathStep {
    std::string_view name;
    std::vector<std::uint64_t> indices;
};

/// The steps of "lights[2].color". They point into `path`.
std::vector<PathStep> steps_of(std::string_view path);

/// The offset of a scalar, whose path has the column and the component as further indices:
/// "lights[2].frame[1][0]". Nothing if the layout lacks the member, or a stride on the way to it.
std::optional<std::uint64_t> scalar_offset(const Layout& layout, std::string_view path);

/// One scalar of a block.
struct ScalarPlace {
    std::string path;           ///< of its member, without column or component: "lights[2].color"
    const Field* top = nullptr; ///< the block's own member that it is in
    const Field* field = nullptr;
    std::uint64_t member_offset = 0;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
};

/// The first scalar that ends after `offset`. Nothing if only padding follows. It points into the layout.
std::optional<ScalarPlace> scalar_from(const Layout& layout, std::uint64_t offset);

} // namespace glslinspect::layout
