#pragma once

#include "frontend/glsl/code.hpp"
#include "model/dialect.hpp"

namespace glslang {
class TSymbolTable;
}

namespace glslinspect::frontend {

/// Fills an empty table with a dialect's built-ins, and opens the level for a shader's globals.
/// glslang has many thousands of overloads, and parsing them takes far longer than parsing a shader. So only
/// functions whose names have appeared in some shader are declared. `symbols` borrows from a cache, and must
/// be destroyed before the next call.
void add_builtins(glslang::TSymbolTable& symbols, const Dialect& dialect, const Tokens& shader);

} // namespace glslinspect::frontend
