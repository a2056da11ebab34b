#pragma once

#include "model/block.hpp"

namespace glslinspect::layout {

/// The bytes of a value that hold data: its size without any padding. A runtime array counts as one element.
std::uint64_t data_bytes(const Type& type);

/// The field of the runtime array that the block ends in, or null.
const Field* runtime_array_of(const Block& block);

/// The share of padding in the computed layout, from 0 to 1. If the block ends in a runtime array, it is
/// that of one element, which the whole buffer's share approaches.
double padding_share(const Block& block);

} // namespace glslinspect::layout
