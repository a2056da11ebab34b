#pragma once

#include <string>

// What POSIX leaves to each system.
namespace glslinspect::platform {

std::string own_program();

/// Has this process end when its parent does.
void become_worker();

} // namespace glslinspect::platform
