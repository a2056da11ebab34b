#pragma once

#include "config/config.hpp"

namespace glslinspect::config {

/// Throws InputError, at its line of `file`, for bad TOML, an unknown key or a value of the wrong kind.
Config parse_config(std::string_view text, const std::string& file, const vfs::FileSystem& files);

} // namespace glslinspect::config
