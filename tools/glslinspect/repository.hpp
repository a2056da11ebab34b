#pragma once

#include <string>

namespace glslinspect::cli {

/// The path of `file` from its repository's root, with links resolved, as a code host needs it. A submodule
/// counts as a part of its superproject. A file in no repository keeps its path.
std::string path_in_repository(const std::string& file);

} // namespace glslinspect::cli
