#pragma once

#include "host/model/found_structs.hpp"

namespace glslinspect::host {

/// Adds the structs of an ELF file, or of its separate debug file. Returns false if it has no debug
/// information. Throws InputError.
bool read_elf(const std::string& path, FoundStructs& structs);

/// The same for a member of an archive. Relocation modifies `bytes`.
bool read_elf(const std::string& name, std::string& bytes, FoundStructs& structs);

} // namespace glslinspect::host
