#pragma once

#include "frontend/glslang/adapter.hpp"
#include "model/error.hpp"

namespace glslinspect::frontend {

/// The error that cost each block its layout, by the block's name.
using Losses = std::map<std::string, Problem>;

struct Declarations {
    std::optional<Compiled> compiled; ///< empty if the declarations cannot be trusted
    std::optional<Problem> problem;   ///< the first error that cost a part of the interface, or all of it
    Losses losses;
    std::size_t lost_count = 0; ///< of the interface's blocks and variables
    bool lacks_stage_variables = false;
};

/// Compiles a shader without its functions. A declaration that does not compile is dropped, and so is each
/// one that depends on it.
Declarations compile_declarations(const source::Unit& unit, const Dialect& dialect, const Code& code);

/// The code with its specialization constants as ordinary ones, which have their default values.
Code with_plain_constants(const Code& code);

/// Sets arrays sized by specialization constants to their default lengths. glslang evaluates any expression
/// of such a constant as 1, so the declarations are compiled again with ordinary constants. Throws InputError
/// if that fails.
void evaluate_specialized_lengths(Shader& shader, const source::Unit& unit, const Dialect& dialect,
                                  const Code& code);

} // namespace glslinspect::frontend
