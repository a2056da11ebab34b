#pragma once

#include "model/limits.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace glslinspect::source {

/// A file's bytes as well-formed UTF-8 with '\n' line ends, or nothing where they are not text.
std::optional<std::string> decode(std::string_view bytes);

/// The decoded text of a file. Throws InputError where it cannot be read or is not text.
std::string read_text(const std::string& path, std::size_t most_bytes = limits::source_bytes);

/// Whether the bytes start with SPIR-V's magic number, in either byte order.
bool is_spirv(std::string_view bytes);

} // namespace glslinspect::source
