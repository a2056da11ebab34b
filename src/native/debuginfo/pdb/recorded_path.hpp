#pragma once

#include "util/path.hpp"

namespace glslinspect::host::pdb {

/// A path that a compiler or a linker recorded, with forward slashes. `folder` applies if it is relative.
std::string portable_path(std::string_view recorded, std::string_view folder = {});

/// The existing files that a portable path may mean, the likeliest first: the file at that path, on the drive
/// as WSL and Wine show it, or under `root` by any end of the path. A network share is left out.
std::vector<std::string> files_for(const std::string& path, const Path& root);

/// The same for a file that a build wrote, which is first looked for in `folder` itself.
std::vector<std::string> built_files_for(std::string_view recorded, const Path& folder);

/// Whether the path starts with a drive or a network share.
bool is_windows_path(std::string_view portable);

} // namespace glslinspect::host::pdb
