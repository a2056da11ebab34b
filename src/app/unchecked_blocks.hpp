#pragma once

#include "model/report.hpp"

namespace glslinspect::app {

/// Each shader lists the blocks that it did not lay out. This keeps those that no other shader laid out, each
/// once, with the most telling reason, in the order of their places.
std::vector<UncheckedBlock> without_layout_anywhere(std::vector<UncheckedBlock> candidates,
                                                    const std::vector<Shader>& shaders);

} // namespace glslinspect::app
