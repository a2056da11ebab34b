#pragma once

#include "init/survey.hpp"

namespace glslinspect::init {

/// Adds the defines that fix compile errors and cost no block. A value comes only from the build files.
/// Where several defines would do and give different layouts, they become a suggestion.
void find_needed_defines(Survey& survey, Plan& plan);

} // namespace glslinspect::init
