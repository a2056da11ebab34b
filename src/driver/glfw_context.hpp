#pragma once

namespace glslinspect::driver {

bool has_display();

/// Makes the context of a hidden window current, and loads OpenGL's functions. Throws OpenError.
void open_glfw_context();

} // namespace glslinspect::driver
