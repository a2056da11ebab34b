#pragma once

#include "model/block.hpp"

namespace glslinspect::layout {

/// The block with the packing, and if need be the explicit offsets, under which the rules give `observed`.
/// Where none does, it has its storage's usual packing.
Block with_inferred_packing(Block block, const Layout& observed);

/// A witness shows where members start, but not where the padding at the end of a struct or a block stops.
/// Where `witnessed` agrees with `computed` on all that it shows, it takes those sizes from there.
void borrow_padding(Layout& witnessed, const Layout& computed);

} // namespace glslinspect::layout
