#pragma once

#include "model/driver_source.hpp"
#include "model/error.hpp"
#include "model/shader.hpp"

namespace glslinspect::frontend {

/// What came of one stage of one file.
struct Reading {
    Shader shader;
    std::vector<Problem> problems; ///< none exactly where the status is ok
    DriverSource driver_source;
};

} // namespace glslinspect::frontend
