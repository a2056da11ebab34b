#pragma once

#include "capture/events.hpp"
#include "host/model/found_structs.hpp"

namespace glslinspect::host {

/// For each upload, the structs that the variables of an executable or a library suggest. Adds all of that
/// file's structs. Throws InputError.
std::vector<UploadedStructs>
trace_uploads(const std::string& path, const std::vector<capture::Upload>& uploads, FoundStructs& structs);

} // namespace glslinspect::host
