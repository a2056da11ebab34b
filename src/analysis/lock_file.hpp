#pragma once

#include "analysis/pipeline.hpp"

namespace glslinspect::analysis {

/// The lock that the request compares with or replaces. Throws InputError if the first cannot be read. A
/// damaged one can still be replaced, with a notice if that loses its pairs.
std::optional<LockFile> read_lock(const Context& context, std::vector<std::string>& notices);

struct NewLock {
    std::string text;
    std::vector<std::string> notices; ///< on what it holds
};

/// What `request.new_lock` is to become. Without --host, the blocks keep the pairs that the old lock had for
/// them. Throws InputError if it could not be read again.
NewLock make_lock(const Analysis& analysis, const Context& context);

} // namespace glslinspect::analysis
