#pragma once

#include "source/embedded/host_hints.hpp"
#include "source/syntax_names.hpp"

namespace glslinspect::source {

/// A shader, or a piece of one, in the application's source.
struct ShaderLiteral {
    CodeLines code; ///< it may have splices
    LiteralPlaces::Place start;
    HostHints hints;
    bool has_main = false;
};

/// The literals and script elements that define `main` or declare a block, in the order of the file.
/// Precondition: `file` is decoded.
std::vector<ShaderLiteral> find_shader_literals(std::string_view file, const HostSyntax& syntax);

} // namespace glslinspect::source
