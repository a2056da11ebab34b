#pragma once

#include "model/error.hpp"
#include "model/report.hpp"
#include "vfs/file_system.hpp"

#include <functional>

namespace glslinspect::source {

struct WalkFilters {
    /// Whether to consider a file at all. Other files are not even listed as skipped.
    std::function<bool(const Path& path)> wants;
    /// Why a file or a folder is left out, if it is.
    std::function<std::optional<std::string>(const Path& path, bool is_folder)> excludes;
    /// Skip what the ignore rules match even if git cannot confirm that it is untracked.
    bool trusts_ignore_rules = false;
};

/// The reason for skipping a file that may be tracked in the repository that the tree was exported from.
inline constexpr std::string_view ignored_outside_repository =
    ".gitignore matches it, and it is in no repository";

struct Walk {
    std::vector<std::string> files; ///< sorted by path, depth first
    std::vector<Skipped> skipped;
    std::vector<Problem> problems; ///< folders that could not be listed
};

/// The files under `folder` that git does not ignore. Links are followed, and each file is listed once.
Walk walk(const Path& folder, const WalkFilters& filters, const vfs::FileSystem& files);

} // namespace glslinspect::source
