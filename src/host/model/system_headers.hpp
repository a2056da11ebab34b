#pragma once

#include <string>

namespace glslinspect::host {

/// Whether the file comes with the system, a compiler or a package manager. Debug information does not say
/// so, which leaves the path.
bool is_system_header(const std::string& file);

/// Whether it is such a file, or one of a graphics API or of glm, which projects often keep a copy of.
bool is_library_header(const std::string& file);

} // namespace glslinspect::host
