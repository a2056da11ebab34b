#pragma once

#include "model/error.hpp"

#include <string_view>

namespace glslinspect::host {

/// Enough of a file's start to tell its format.
inline constexpr std::size_t format_bytes = 64;

enum class FileFormat {
    Elf,
    Windows, ///< a PDB, a PE image or a COFF object
    Archive,
    Unsupported,
};

FileFormat format_of(std::string_view start);

/// Names the actual format, if it is known.
InputError unsupported_format(const std::string& name, std::string_view start);

} // namespace glslinspect::host
