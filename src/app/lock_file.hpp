#pragma once

#include "app/pipeline.hpp"

namespace glslinspect::app {

/// The lock that the request compares with or replaces. Throws InputError if the first cannot be read. A
/// damaged one can still be replaced, with a notice if that loses its pairs.
std::optional<rules::LockFile> read_lock(const Request& request, std::vector<std::string>& notices);

/// Writes `request.new_lock`, and returns the notices that say what it holds. Without --host, the blocks keep
/// the pairs that the old lock had for them.
std::vector<std::string> write_lock(const Analysis& analysis, const Request& request,
                                    const config::Configs& configs);

} // namespace glslinspect::app
