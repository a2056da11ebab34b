#pragma once

#include "host/model/types.hpp"
#include "vfs/file_system.hpp"

namespace glslinspect::host {

/// rustc does not record where a struct is declared. This finds the places of structs and fields in the
/// modules of each crate's root file.
void add_rust_places(FileTypes& file, const vfs::FileSystem& files);

} // namespace glslinspect::host
