#pragma once

#include "model/block.hpp"
#include "report/style.hpp"

namespace glslinspect::report {

/// A block's computed layout drawn as rows of 16 bytes.
std::string draw_bytes(const Block& block, const Style& style);

} // namespace glslinspect::report
