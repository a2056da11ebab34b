#pragma once

#include "source/syntax_names.hpp"

namespace glslinspect::source {

/// Turns what a formatting function would replace into splices: `{0}`, `{{ name }}`, `%d`, `$NAME`, `@NAME@`.
/// None of these is GLSL, so the function itself need not be found. A format's doubled braces become single.
LiteralText mark_placeholders(const LiteralText& literal);

/// Turns each occurrence of `part` into a splice.
LiteralText mark_occurrences(const LiteralText& literal, std::string_view part);

} // namespace glslinspect::source
