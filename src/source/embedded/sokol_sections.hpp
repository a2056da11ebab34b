// The files of sokol-shdc, which hold several shaders between tags.
#pragma once

#include "model/shader.hpp"
#include "model/unchecked_block.hpp"
#include "source/expansion.hpp"

namespace glslinspect::source {

/// A `@vs`, `@fs` or `@cs` section, with the `@block` sections that it includes.
struct SokolShader {
    Stage stage = Stage::Vertex;
    Embedding embedding;
    std::vector<Line> lines;
};

struct SokolFile {
    std::vector<SokolShader> shaders;
    std::vector<Line> unused; ///< the code that is in none of them
};

bool has_sokol_sections(const Expansion& expansion);

/// Throws InputError for tags that do not fit together, and for an `@include` that failed.
SokolFile split_sokol_sections(const Expansion& expansion);

} // namespace glslinspect::source
