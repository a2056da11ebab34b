#pragma once

#include "codegen/declared_block.hpp"
#include "codegen/name_pins.hpp"
#include "codegen/settings.hpp"

namespace glslinspect::codegen {

struct StructsHeader {
    std::string text;
    std::vector<config::NamePin> missing_pins; ///< they would pin the names that got a suffix
    std::vector<Problem> unused_pins;
};

/// A header with a struct for each block, independent of their order. Precondition: each has a layout.
/// Throws InputError for a layout that no struct can have, and for pins that clash.
StructsHeader structs_header(const std::vector<DeclaredBlock>& blocks, Settings settings);

} // namespace glslinspect::codegen
