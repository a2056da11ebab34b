// Blocks as generated shaders declare them. The user's names may be keywords of the generated shader's GLSL
// version, or clash with its code or with another block's, so every name is replaced.
#pragma once

#include "model/block.hpp"

namespace glslinspect::driver {

/// All that decides a block's layout, and nothing else. `name` is "B" and digits, and starts all the others.
Block shape_of(const Block& block, Packing packing, const std::string& name);

/// Also with what may change the code that reads it: precision, memory qualifiers and the instance's array.
Block readable_shape_of(const Block& block, const std::string& name);

/// The block and its structs, as GLSL.
std::string declarations_of(const Block& shape);

/// Gives the fields of a layout of `from` the names that they have in `to`, which has the same shape.
void translate_names(std::vector<Field>& fields, const std::vector<Variable>& from,
                     const std::vector<Variable>& to);

/// The same for a path, which keeps its indices.
std::string translate_path(std::string_view path, const std::vector<Variable>& from,
                           const std::vector<Variable>& to);

} // namespace glslinspect::driver
