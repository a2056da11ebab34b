#pragma once

#include "syntax/tokens.hpp"

namespace glslinspect::syntax {

/// A uniform or buffer block as it is written, whether or not its text compiles.
struct BlockDeclaration {
    std::string name;
    std::size_t name_line = 0; ///< an index into the lines that were searched
    std::uint32_t column = 0;  ///< of its name
    bool is_certain = false;   ///< prose or another language would hardly be written like this
};

/// Finds the blocks in all branches of code that has no comments. The code may be a piece of a shader.
std::vector<BlockDeclaration> find_block_declarations(const WrittenCode& code);

inline std::vector<BlockDeclaration> find_block_declarations(const std::vector<std::string_view>& lines) {
    return find_block_declarations(lex(lines));
}

} // namespace glslinspect::syntax
