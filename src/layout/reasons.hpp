#pragma once

#include "model/block.hpp"

namespace glslinspect::layout {

/// Why each field of the computed layout is where it is: "vec3 aligns to 16, so 4 becomes 16".
std::vector<std::string> reasons(const Block& block);

} // namespace glslinspect::layout
