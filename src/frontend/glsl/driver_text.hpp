#pragma once

#include "frontend/glsl/code.hpp"
#include "model/dialect.hpp"
#include "model/driver_source.hpp"

namespace glslinspect::frontend {

/// An extension macro that an #if or #ifdef tests. Each compiler defines its own set.
struct TestedExtension {
    std::string name;
    bool is_defined = false; ///< by glslang
};

/// The user's code for a driver to compile, preprocessed so that the driver sees the same blocks as we did.
/// It has an #error for drivers that disagree with glslang about a tested extension.
DriverSource make_driver_source(const source::Unit& unit, const Code& code, Version version,
                                const std::vector<TestedExtension>& tested);

} // namespace glslinspect::frontend
