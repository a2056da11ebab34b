#pragma once

#include "frontend/spirv/usage.hpp"
#include "model/block.hpp"

namespace glslinspect::frontend {

/// Notes which members, bytes and elements of a variable's block the code uses. The block has its SPIR-V
/// layout.
void mark_usage(Block& block, std::uint32_t variable, const SpirvUsage& usage);

} // namespace glslinspect::frontend
