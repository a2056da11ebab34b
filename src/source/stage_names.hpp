#pragma once

#include "model/dialect.hpp"
#include "util/path.hpp"

namespace glslinspect::source {

std::optional<Stage> stage_from_extension(const Path& path);

/// From the part before the extension: x.vert.glsl, x_vs.glsl, blurFragmentShader.glsl.
std::optional<Stage> stage_from_name(const Path& path);

/// The stage that a macro selects: VERTEX, FRAGMENT_SHADER, COMPILING_VS.
std::optional<Stage> stage_from_macro(std::string_view macro);

/// The path without its stage and language parts. It is the same for all stages of one program.
std::string program_stem(const Path& path);

} // namespace glslinspect::source
