#pragma once

#include "frontend/glsl/code.hpp"
#include "source/detect/unit.hpp"

namespace glslinspect::frontend {

/// Removes the placeholder directives that the application replaces, and returns an assumption for each.
/// Throws InputError for one inside a declaration, since it could add members.
std::vector<std::string> remove_placeholders(Code& code, const source::Unit& unit);

/// Throws InputError for a type with too many fields. glslang visits every field, so nested structs that each
/// hold two of the previous one would take exponential time.
void reject_huge_types(const Code& code, const source::Unit& unit);

} // namespace glslinspect::frontend
