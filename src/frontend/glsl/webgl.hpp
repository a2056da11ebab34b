#pragma once

#include "frontend/glsl/code.hpp"
#include "model/block.hpp"

/// Where WebGL 2 differs from OpenGL ES 3.0 in what affects blocks.
namespace glslinspect::frontend {

/// The versions that WebGL 2 compiles, the later one first.
std::vector<Version> webgl_versions();

/// Makes std140 the default layout. Returns an error for each `shared` or `packed` qualifier, and for a
/// version that WebGL 2 lacks.
std::vector<Problem> apply_webgl_rules(std::vector<Block>& blocks, Version version, const Code& code,
                                       const source::Unit& unit);

/// The place of a `#version 300 es` that only blank lines and comments keep from the first line.
std::optional<Location> find_late_version(const source::Unit& unit);

} // namespace glslinspect::frontend
