#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect {

/// The name of standard input in reports.
inline constexpr std::string_view standard_input_name = "<stdin>";

/// A path as a UTF-8 string with forward slashes, which on Windows also replace backslashes. Only
/// src/platform converts it to the system's own form.
class Path {
public:
    Path() = default;
    Path(std::string text);
    Path(const char* text) : Path(std::string(text)) {}

    [[nodiscard]] const std::string& string() const { return text_; }
    [[nodiscard]] bool empty() const { return text_.empty(); }
    [[nodiscard]] bool is_root() const;
    /// Whether it starts at a root folder.
    [[nodiscard]] bool is_absolute() const;
    /// "C:" or "//server/share" on Windows. Otherwise empty.
    [[nodiscard]] std::string root_name() const;

    [[nodiscard]] Path parent() const;
    [[nodiscard]] std::string filename() const;
    [[nodiscard]] std::string stem() const;
    [[nodiscard]] Path without_extension() const;
    /// The names of the folders and the file, without the root.
    [[nodiscard]] std::vector<std::string> names() const;

    /// Without "." and "..", whatever links there are.
    [[nodiscard]] Path normal() const;
    /// A path on another drive stays as it is.
    [[nodiscard]] Path relative_to(const Path& folder) const;

    friend Path operator/(const Path& folder, const Path& name);

    /// Name by name, so that a folder's files sort together.
    std::weak_ordering operator<=>(const Path& other) const;
    bool operator==(const Path& other) const = default;

private:
    std::string text_;
};

/// Absolute, with no "." or "..", and no trailing slash. Links are not followed.
Path absolute_path(const Path& path);

/// The same for every path to one file.
std::string identity_of(const Path& path);

/// As short as it can be written while it still names the same file.
std::string tidy_path(const Path& path);

/// `absolute` as the user would write it: from the working folder, if `like` is relative too.
std::string path_in_style_of(const Path& absolute, const Path& like);

/// The path of `inner` from `folder`, or nothing if it is outside. Both are absolute.
std::optional<std::string> path_within(const Path& folder, const Path& inner);

/// The nearest of `folder` and its parents that holds `name`, as an absolute path.
std::optional<Path> nearest_folder_with(const Path& folder, std::string_view name);

/// Without the dot, in lower case.
std::string extension_of(const Path& path);

/// As an absolute path that keeps its "..", which may follow a link.
Path from_working_folder(const Path& path);

namespace platform {

enum class FileKind { Missing, Regular, Folder, Special };

/// Follows links.
FileKind kind_of(const Path& path);

inline bool exists(const Path& path) {
    return kind_of(path) != FileKind::Missing;
}

inline bool is_folder(const Path& path) {
    return kind_of(path) == FileKind::Folder;
}

inline bool is_regular_file(const Path& path) {
    return kind_of(path) == FileKind::Regular;
}

bool is_link(const Path& path);

/// 0 if the file cannot be read.
std::uint64_t file_size(const Path& path);

struct FolderListing {
    std::vector<Path> entries; ///< sorted
    std::string error;         ///< why the list is incomplete, if it is
};

FolderListing list_folder(const Path& folder);

/// On Windows, whose shells leave that to programs, the files that match a path with `*` or `?`. Otherwise,
/// or if none matches, the path itself.
std::vector<Path> expand_wildcards(const Path& path);

/// Creates the folder and its parents. A failure shows when a file is written there.
void create_folders(const Path& folder);

} // namespace platform
} // namespace glslinspect
