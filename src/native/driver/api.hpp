#pragma once

#include "model/shader.hpp"

namespace glslinspect::driver {

enum class Api { OpenGL, Es };

/// The one that an application would compile the shader with. WebGL's shaders are OpenGL ES's.
inline Api api_for(const Shader& shader) {
    return shader.is_es() ? Api::Es : Api::OpenGL;
}

} // namespace glslinspect::driver
