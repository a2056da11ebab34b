#pragma once

#include "source/config.hpp"

namespace glslinspect::source {

/// Throws InputError, at its line of `file`, for bad TOML, an unknown key or a value of the wrong kind.
Config parse_config(std::string_view text, const std::string& file);

} // namespace glslinspect::source
