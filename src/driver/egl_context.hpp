#pragma once

#include <optional>

namespace glslinspect::driver {

/// Makes a context with no surface current, and loads OpenGL's functions. With no `device` it tries
/// Mesa's surfaceless platform, then each device. Throws OpenError.
void open_egl_context(std::optional<int> device);

/// 0 where EGL is missing or cannot list its devices.
int egl_device_count();

} // namespace glslinspect::driver
