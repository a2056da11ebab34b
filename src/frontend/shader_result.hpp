#pragma once

#include "model/driver_source.hpp"
#include "model/error.hpp"
#include "model/shader.hpp"
#include "model/unchecked_block.hpp"

namespace glslinspect::frontend {

/// The result of reading one stage of one file.
struct ShaderResult {
    Shader shader;
    std::vector<Problem> problems; ///< empty if and only if the status is ok
    DriverSource driver_source;
    std::vector<UncheckedBlock> unchecked; ///< declared in its text or its includes, and not laid out
};

/// A partial shader, or one without `main`, reports nothing about what its code uses.
void clear_usage(Shader& shader);

} // namespace glslinspect::frontend
