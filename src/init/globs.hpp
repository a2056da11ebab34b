#pragma once

#include "init/plan.hpp"

namespace glslinspect::init {

/// A short list of globs that cover `wanted`, and no other of `all`.
std::vector<std::string> globs_for(const Files& wanted, const Files& all);

} // namespace glslinspect::init
