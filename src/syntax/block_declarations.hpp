#pragma once

#include "source/expansion.hpp"

namespace glslinspect::source {

/// A uniform or buffer block as it is written, whether or not its text compiles.
struct BlockDeclaration {
    std::string name;
    std::size_t first_line = 0; ///< of its qualifiers; these are indices into the lines that were searched
    std::size_t name_line = 0;
    std::size_t last_line = 0; ///< of its closing brace, or the last line if it has none
    std::uint32_t column = 0;  ///< of its name
};

/// Finds the blocks in all branches of code that has no comments. The code may be a piece of a shader.
std::vector<BlockDeclaration> find_block_declarations(const std::vector<std::string_view>& lines);

} // namespace glslinspect::source
