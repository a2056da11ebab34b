#pragma once

#include "init/plan.hpp"

namespace glslinspect::init {

/// The plan as commented TOML.
std::string config_text(const Plan& plan);

} // namespace glslinspect::init
