#pragma once

#include "model/active_block.hpp"
#include "model/block.hpp"

namespace glslinspect::layout {

/// A driver's flat list of variables as a layout with the block's own members. It has no source or packing
/// yet. The driver reports nothing for structs, so their offsets and strides are derived from their members.
Layout observed_layout(const Block& block, Packing packing, const ActiveBlock& active);

/// The first listed name that matches no member of the block, or nothing.
std::string first_unknown_name(const Block& block, const ActiveBlock& active);

} // namespace glslinspect::layout
