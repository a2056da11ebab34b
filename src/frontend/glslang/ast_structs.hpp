#pragma once

#include "frontend/glslang/ast_reader.hpp"

namespace glslinspect::frontend {

/// The structs that are defined at global scope, each as a variable with its type's name.
std::vector<Variable> read_struct_types(glslang::TSymbolTable& symbols, const AstSource& source);

} // namespace glslinspect::frontend
