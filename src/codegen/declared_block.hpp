#pragma once

#include "model/report.hpp"

namespace glslinspect::codegen {

/// One shader's declaration of a block that has a memory layout. It points into a report.
struct DeclaredBlock {
    const Shader* shader = nullptr;
    const Block* block = nullptr;
    const Layout* layout = nullptr; ///< the layout to generate; null until it is chosen
    std::size_t ordinal = 1; ///< tells apart a file's embedded shaders of one name, stage and define set
};

} // namespace glslinspect::codegen
