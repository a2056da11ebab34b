#pragma once

#include "host/model/types.hpp"

namespace glslinspect::host {

/// Reads the structs of an executable, a library, an object file, an archive or a PDB. Throws InputError.
/// This is the folder's only entry point: its other headers are private to it.
FileTypes read_compiled_file(const std::string& path);

} // namespace glslinspect::host
