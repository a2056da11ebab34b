#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace glslinspect::source {

using Path = std::filesystem::path;

/// The name of standard input in reports.
inline constexpr std::string_view standard_input_name = "<stdin>";

/// Absolute, with no "." or "..", and no closing slash. Links are not followed.
Path absolute_path(const Path& path);

/// The same for every path to one file.
std::string identity_of(const Path& path);

/// As short as it can be written while it still names the same file.
std::string tidy_path(const Path& path);

/// `absolute` as the user would write it: from the working folder, where `like` is relative too.
std::string path_in_style_of(const Path& absolute, const Path& like);

/// The path of `inner` from `folder`, or nothing where it lies outside. Both are absolute.
std::optional<std::string> path_within(const Path& folder, const Path& inner);

/// The nearest of `folder` and its parents that holds `name`, as an absolute path.
std::optional<Path> nearest_folder_with(const Path& folder, std::string_view name);

/// Without the dot, in lower case.
std::string extension_of(const Path& path);

} // namespace glslinspect::source
