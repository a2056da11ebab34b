#pragma once

#include "frontend/tokens.hpp"
#include "source/unit.hpp"

namespace glslinspect::frontend {

struct Preprocessed {
    Tokens tokens; ///< up to the problem, if there is one
    std::optional<Problem> problem;
};

Preprocessed preprocess(const source::Unit& unit, const Dialect& dialect);

} // namespace glslinspect::frontend
