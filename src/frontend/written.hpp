#pragma once

#include "frontend/compile_error.hpp"
#include "frontend/outline.hpp"

namespace glslinspect::frontend {

/// What the user wrote, beside the tree that glslang made of it.
struct Written {
    const source::Unit& unit;
    const Tokens& tokens;
    const Outline& outline;
    Dialect dialect;

    [[nodiscard]] Location locate(std::size_t token) const { return frontend::locate(unit, tokens, token); }

    /// The place of a node of the tree, from the line that glslang gives it.
    [[nodiscard]] Location locate_node(int line) const { return locate(line > 0 ? line - 1 : 0); }
};

} // namespace glslinspect::frontend
