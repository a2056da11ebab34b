#pragma once

#include "check/lock.hpp"
#include "check/rule.hpp"

namespace glslinspect::check {

extern const Rule lock_changed;
extern const Rule lock_extended;

/// `paths` are those that the run was given: a locked block is gone only where the run would have seen it.
void check_lock(Report& report, const std::vector<LockedBlock>& lock, const std::string& lock_path,
                const std::vector<std::string>& paths);

} // namespace glslinspect::check
