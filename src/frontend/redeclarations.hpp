#pragma once

#include "frontend/outline.hpp"

#include <map>

namespace glslinspect::frontend {

/// For each built-in variable that a shader redeclares, the qualifiers that it gives it.
using Redeclarations = std::map<std::string, std::vector<std::string>>;

Redeclarations find_redeclarations(const Tokens& tokens, const Outline& outline);

/// Where a global declaration has `word` in its layout qualifier.
std::optional<std::size_t> find_layout_word(const Tokens& tokens, const Outline& outline,
                                            std::string_view word);

} // namespace glslinspect::frontend
