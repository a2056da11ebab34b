// The folder's entry points. Its other headers are private to it.
#pragma once

#include "capture/events.hpp"
#include "host/model/types.hpp"

namespace glslinspect::host {

/// Reads the structs of an executable, a library, an object file, an archive or a PDB. Throws InputError.
FileTypes read_compiled_file(const std::string& path);

struct TracedUploads {
    FileTypes file;
    std::vector<UploadedStructs> structs; ///< one for each upload
};

/// What an executable or a library says about the uploads of a run. Throws InputError.
TracedUploads read_uploaded_structs(const std::string& path, const std::vector<capture::Upload>& uploads);

} // namespace glslinspect::host
