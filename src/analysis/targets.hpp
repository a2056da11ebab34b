#pragma once

#include "analysis/context.hpp"

namespace glslinspect::analysis {

/// Reads the files whose own text named no target, with the target of the other files in their folder or
/// project.
void read_undecided(const std::vector<FileJob>& jobs, std::vector<FileResult>& results,
                    const Context& context);

/// SPIR-V is read as Vulkan's unless the user names a target. This corrects that for the modules that are
/// OpenGL's, by their own content or that of the modules beside them.
void mark_opengl_modules(const std::vector<FileJob>& jobs, std::vector<FileResult>& results,
                         const Context& context);

} // namespace glslinspect::analysis
