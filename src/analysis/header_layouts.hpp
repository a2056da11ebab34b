#pragma once

#include "codegen/declared_block.hpp"
#include "model/report.hpp"
#include "vfs/file_system.hpp"

namespace glslinspect::analysis {

/// Gives each block the layout that its struct must have, and returns an error for each that has none.
/// `all_findings` includes those that the user silenced, which would make the header no less wrong.
std::vector<Finding> choose_layouts(std::vector<codegen::DeclaredBlock>& blocks, const Report& report,
                                    const std::vector<Finding>& all_findings, const vfs::FileSystem& files);

} // namespace glslinspect::analysis
