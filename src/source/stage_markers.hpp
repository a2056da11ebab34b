#pragma once

#include "model/dialect.hpp"
#include "source/code_lines.hpp"

namespace glslinspect::source {

/// The name in a directive that starts a section of a file: `#type vertex`, `#shader vertex`,
/// `#pragma stage vertex`, `#pragma shader_stage(vertex)` or `#[vertex]`.
std::optional<std::string_view> section_name(const Directive& directive);

/// The stage whose section a directive starts.
std::optional<Stage> marked_stage(const Directive& directive);

} // namespace glslinspect::source
