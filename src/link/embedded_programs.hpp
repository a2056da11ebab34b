#pragma once

#include "link/guessed_programs.hpp"

namespace glslinspect::link {

/// The programs that literals and sections form within their files. A guess is rejected if its stages do not
/// fit each other exactly.
Programs link_embedded_programs(const std::vector<Shader>& shaders);

} // namespace glslinspect::link
