#pragma once

#include "analysis/context.hpp"

namespace glslinspect::analysis {

/// Where defining one macro that the source tests makes a shader compile, the hint of its error names that
/// macro. Errors for which `is_shown` is false cost no time.
void add_define_hints(const std::vector<FileJob>& jobs, std::vector<FileResult>& results,
                      const Context& context,
                      const std::function<bool(const frontend::ShaderResult&)>& is_shown);

} // namespace glslinspect::analysis
