#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace glslinspect::host {

// libelf reads zstd only from version 0.189 on, and only if it was built with it. These return a copy of an
// ELF file with those sections decompressed, or nothing if it has none. They throw InputError.
// Precondition: `require_complete_elf` has accepted the file.

std::optional<std::string> decompress_zstd_sections(const std::string& path);
std::optional<std::string> decompress_zstd_sections(const std::string& name, std::string_view bytes);

} // namespace glslinspect::host
