#pragma once

#include "model/report.hpp"
#include "vfs/file_system.hpp"

namespace glslinspect::analysis {

/// Each shader lists the blocks that it did not lay out. This keeps those that no other shader laid out, each
/// once, with the most telling reason, in the order of their places.
std::vector<UncheckedBlock> without_layout_anywhere(std::vector<UncheckedBlock> candidates,
                                                    const std::vector<Shader>& shaders,
                                                    const vfs::FileSystem& files);

} // namespace glslinspect::analysis
