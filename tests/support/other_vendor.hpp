#pragma once

#include "support/scratch.hpp"

namespace glslinspect::testing {

/// The start of a command whose system EGL is tests/driver/other_vendor/egl.cpp, which lists the `settings`.
inline std::string on_other_vendor(const std::string& settings) {
    return settings + " LIBGL_ALWAYS_SOFTWARE=1 LD_LIBRARY_PATH='" + built_path("other_vendor") +
           "' glslinspect ";
}

} // namespace glslinspect::testing
