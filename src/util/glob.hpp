#pragma once

#include <string_view>

namespace glslinspect {

/// Whether one file name matches a pattern of `*`, `?` and `[...]`, as in POSIX's fnmatch.
bool name_matches(std::string_view pattern, std::string_view name);

/// Matches as .gitignore does: `*` stays within a name, `**` spans folders, and a pattern with no slash
/// before its end matches at any depth. `path` is relative to the pattern's folder.
bool glob_matches(std::string_view pattern, std::string_view path, bool is_folder);

/// Whether the pattern matches `path` or one of the folders that lead to it.
bool glob_covers(std::string_view pattern, std::string_view path, bool is_folder);

} // namespace glslinspect
