#pragma once

#include "analysis/context.hpp"

namespace glslinspect::analysis {

/// Reads by itself each header that has blocks and that no shader includes, and replaces its result. A header
/// that another of them includes is read only there, since its includer may define what it needs.
void read_lone_headers(std::vector<FileJob>& jobs, std::vector<FileResult>& results, const Context& context);

} // namespace glslinspect::analysis
