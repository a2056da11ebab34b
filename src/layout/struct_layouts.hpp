#pragma once

#include "model/block.hpp"

namespace glslinspect::layout {

/// A struct on its own, under one packing.
struct StructLayout {
    Block block;            ///< with the struct's members, and their layout
    std::uint64_t size = 0; ///< as a member of a block
    std::uint64_t alignment = 0;
    std::uint64_t array_stride = 0;
};

struct StructLayouts {
    std::vector<StructLayout> layouts; ///< under std140, std430 and scalar
    std::string failure;               ///< why there are none
};

/// `declared` is one of a shader's `structs`. Its matrices are column-major, as in a block by default.
StructLayouts lay_out_struct(const Variable& declared);

} // namespace glslinspect::layout
