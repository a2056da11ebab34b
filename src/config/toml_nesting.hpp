#pragma once

#include <string>
#include <string_view>

namespace glslinspect::config {

/// Throws InputError if a key has too many dotted parts, or if values nest too deeply. toml++ recurses into
/// each, and would run out of stack.
void reject_deep_nesting(std::string_view text, const std::string& file);

} // namespace glslinspect::config
