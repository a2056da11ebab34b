#pragma once

#include "analysis/executor.hpp"
#include "init/plan.hpp"

namespace glslinspect::init {

/// Finds out what the one folder in `request.paths` needs, and plans a glslinspect.toml with that and the
/// request's flags. Throws InputError if a configuration applies already, or if there is no shader.
Plan make_plan(analysis::Request request, const vfs::FileSystem& files, analysis::Executor& executor);

/// What the file says, in a line for each kind of setting.
std::vector<std::string> describe(const Plan& plan);

} // namespace glslinspect::init
