#pragma once

#include "model/error.hpp"
#include "model/limits.hpp"
#include "util/path.hpp"

#include <cstdint>

namespace glslinspect::vfs {

enum class FileKind { Missing, Regular, Folder, Special };

struct FolderListing {
    std::vector<Path> entries; ///< sorted
    std::string error;         ///< why the list is incomplete, if it is
};

/// What version control says about a work tree.
struct TrackedFiles {
    enum class State { NoRepository, Unknown, Listed };
    State state = State::Unknown;
    std::vector<std::string> paths; ///< sorted, from the work tree's root
};

/// All that the analysis knows of files. Relative paths start from `working_folder`.
class FileSystem {
public:
    FileSystem() = default;
    FileSystem(const FileSystem&) = delete;
    FileSystem& operator=(const FileSystem&) = delete;
    virtual ~FileSystem() = default;

    [[nodiscard]] virtual const Path& working_folder() const = 0;

    /// Follows links.
    [[nodiscard]] virtual FileKind kind(const Path& path) const = 0;
    [[nodiscard]] virtual bool is_link(const Path& path) const = 0;

    /// 0 if the file cannot be read.
    [[nodiscard]] virtual std::uint64_t size(const Path& path) const = 0;

    /// The first `count` bytes of a regular file. Throws InputError for anything else, since a device or a
    /// pipe could block for ever.
    [[nodiscard]] virtual std::string read(const Path& path, std::size_t count) const = 0;

    [[nodiscard]] virtual FolderListing list(const Path& folder) const = 0;

    /// Absolute, with all links followed. Nothing if the file does not exist.
    [[nodiscard]] virtual std::optional<Path> real_path(const Path& path) const = 0;

    /// On Windows, with each name in the case that its folder lists, which is the one that Linux needs.
    [[nodiscard]] virtual Path in_stored_case(const Path& path) const = 0;

    [[nodiscard]] virtual TrackedFiles tracked_files(const Path& work_tree) const = 0;

    [[nodiscard]] bool exists(const Path& path) const { return kind(path) != FileKind::Missing; }
    [[nodiscard]] bool is_folder(const Path& path) const { return kind(path) == FileKind::Folder; }
    [[nodiscard]] bool is_regular_file(const Path& path) const { return kind(path) == FileKind::Regular; }

    /// Throws InputError as `read` does, and for a file past the limit, before reading it.
    [[nodiscard]] std::string read_file(const Path& path, std::size_t max_bytes = limits::source_bytes) const;

    /// As `read_file`, decoded. Throws InputError for a binary file too.
    [[nodiscard]] std::string read_text(const Path& path, std::size_t max_bytes = limits::source_bytes) const;

    /// As `read`, but empty if the file cannot be read.
    [[nodiscard]] std::string read_start(const Path& path, std::size_t count) const;

    /// As `read_start`, decoded. Empty for a binary file.
    [[nodiscard]] std::string start_of_text(const Path& path, std::size_t count = limits::source_bytes) const;

    /// As an absolute path that keeps its "..", which may follow a link.
    [[nodiscard]] Path from_working_folder(const Path& path) const { return working_folder() / path; }

    /// Absolute, with no "." or "..", and no trailing slash. Links are not followed.
    [[nodiscard]] Path absolute(const Path& path) const;

    /// The same for every path to one file.
    [[nodiscard]] std::string identity(const Path& path) const;

    /// As `identity`, and also for a file or folder that is yet to be made, or is gone.
    [[nodiscard]] Path future_identity(const Path& path) const;

    /// As short as it can be written while it still names the same file.
    [[nodiscard]] std::string tidy(const Path& path) const;

    /// An absolute path as the user would write it: from the working folder, if `like` is relative too.
    [[nodiscard]] std::string in_style_of(const Path& path, const Path& like) const;

    /// The nearest of `folder` and its parents that holds `name`, as an absolute path.
    [[nodiscard]] std::optional<Path> nearest_folder_with(const Path& folder, std::string_view name) const;
};

InputError unreadable(const Path& path, std::string_view cause);
InputError too_large(const Path& path, std::size_t max_bytes);

} // namespace glslinspect::vfs
