#pragma once

#include <string>

namespace glslinspect::frontend {

/// Of the library that is linked in: "12.0.0".
std::string glslang_version();

} // namespace glslinspect::frontend
