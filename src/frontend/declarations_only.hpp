#pragma once

#include "frontend/compile.hpp"

namespace glslinspect::frontend {

struct Declarations {
    std::optional<Compiled> compiled; ///< empty where the declarations cannot be trusted
    std::optional<Problem> problem;   ///< why not, where there is more to say than the first error did
};

/// Compiles a shader without its functions, and without the other globals that do not compile and that
/// no interface needs.
Declarations compile_declarations(const source::Unit& unit, const Dialect& dialect, const Tokens& tokens);

} // namespace glslinspect::frontend
