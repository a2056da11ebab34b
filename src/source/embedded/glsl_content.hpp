// Telling GLSL from the other text in an application's source.
#pragma once

#include "source/syntax_names.hpp"
#include "syntax/block_declarations.hpp"

namespace glslinspect::source {

/// A quick test of a whole file or a literal. If it fails, there is no `main` and no block.
bool may_hold_glsl(std::string_view text);

struct GlslContent {
    bool has_main = false; ///< and something that only GLSL has
    std::vector<syntax::BlockDeclaration> blocks;

    [[nodiscard]] bool any() const { return has_main || !blocks.empty(); }
};

/// Prose, messages and other shading languages have none.
GlslContent find_glsl_content(const CodeLines& code);

} // namespace glslinspect::source
