#pragma once

#include "frontend/glsl/code.hpp"

namespace glslinspect::frontend {

/// The first thing in the code that only Vulkan accepts, such as "layout(set)". Empty if there is none.
std::string vulkan_only_feature(const Code& code);

/// The first thing in the code that only OpenGL accepts, such as "gl_VertexID". Empty if there is none.
std::string opengl_only_feature(const Code& code);

} // namespace glslinspect::frontend
