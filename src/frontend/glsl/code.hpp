#pragma once

#include "source/detect/unit.hpp"
#include "syntax/outline.hpp"

namespace glslinspect::frontend {

using syntax::Code;
using syntax::Item;
using syntax::LayoutEntry;
using syntax::Outline;
using syntax::Range;
using syntax::Redeclarations;
using syntax::Token;
using syntax::Tokens;

/// The location of a preprocessed token, or of the nearest earlier token that the user wrote.
Location locate(const source::Unit& unit, const Tokens& tokens, std::size_t index);

} // namespace glslinspect::frontend
