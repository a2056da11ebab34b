// Turns a DriverSource into the texts that a driver compiles.
#pragma once

#include "model/block.hpp"
#include "model/driver_source.hpp"

namespace glslinspect::driver {

bool has_offset_or_align(const Block& block);

/// The packing that a block gets in the user's own source.
Packing packing_in_source(const Block& block, bool all_packed);

/// The text to measure layouts with. A driver accepts it even if an #extension came too late.
std::string fill_slots(const DriverSource& source, const std::vector<Block>& blocks, bool all_packed);

/// The text that a driver must accept for the user's shader to work. It has the same lines.
std::string text_as_written(const DriverSource& source, const std::vector<Block>& blocks);

} // namespace glslinspect::driver
