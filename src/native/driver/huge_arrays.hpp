// A driver's link time grows with the lengths of a block's arrays, though offsets and strides do not depend
// on them.
#pragma once

#include "model/block.hpp"

namespace glslinspect::driver {

/// Why a driver would take too long to link the block, or nothing.
std::string reason_too_slow(const Block& block);

/// The block with only a few elements in its last member, if that is an array of a fixed length.
Block with_short_last_array(Block block);

/// Turns a layout of `with_short_last_array(block)` into one of `block`. Returns false if the driver put
/// another member after the array, whose offset is then unknown.
[[nodiscard]] bool restore_last_array(Layout& layout, const Block& block);

} // namespace glslinspect::driver
