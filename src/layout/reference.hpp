#pragma once

#include "layout/arithmetic.hpp"
#include "model/block.hpp"

namespace glslinspect::layout {

/// The bytes by which `reference + 1` advances under GL_EXT_buffer_reference2. Nothing for a block that is
/// not a buffer reference, or that ends in a runtime array.
inline std::optional<std::uint64_t> reference_stride(const Block& block) {
    const std::optional<std::uint32_t> alignment = block.qualifiers.buffer_reference_align;
    if (!alignment || block.members.back().type.is_runtime_array()) {
        return std::nullopt;
    }
    return Alignment(*alignment).round_up(block.computed().extent);
}

/// That stride if code relies on it, and otherwise 0.
inline std::uint64_t index_stride(const Block& block) {
    return block.is_indexed ? reference_stride(block).value_or(0) : 0;
}

} // namespace glslinspect::layout
