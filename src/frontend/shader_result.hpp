#pragma once

#include "model/driver_source.hpp"
#include "model/error.hpp"
#include "model/shader.hpp"
#include "model/unchecked_block.hpp"

namespace glslinspect::frontend {

/// A macro whose definition may fix a compile error.
struct LikelyMacro {
    std::string name;
    bool is_tested = false;   ///< by an #if
    bool needs_value = false; ///< its value is used, and not only whether it is defined or zero
};

/// The result of reading one stage of one file.
struct ShaderResult {
    Shader shader;
    std::vector<Problem> problems; ///< empty if and only if the status is ok
    DriverSource driver_source;
    std::vector<UncheckedBlock> unchecked;  ///< declared in its text or its includes, and not laid out
    std::vector<LikelyMacro> likely_macros; ///< for the first problem
};

/// A partial shader, or one without `main`, reports nothing about what its code uses.
void clear_usage(Shader& shader);

} // namespace glslinspect::frontend
