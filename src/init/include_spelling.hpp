#pragma once

#include "init/survey.hpp"

namespace glslinspect::init {

/// Adds an `include_pattern`, if the shaders that fail have lines that name files, and more of them is read
/// with those files included.
void find_include_spelling(Survey& survey, Plan& plan);

} // namespace glslinspect::init
