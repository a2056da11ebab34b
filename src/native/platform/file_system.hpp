#pragma once

#include "vfs/file_system.hpp"

// The system calls behind `disk()`, whose interface describes them.
namespace glslinspect::platform {

using vfs::FileKind;
using vfs::FolderListing;

Path working_folder();
FileKind kind_of(const Path& path);
bool is_link(const Path& path);
std::uint64_t file_size(const Path& path);
/// Greater for a file that was written later. Nothing if it does not exist.
std::optional<std::int64_t> modification_time(const Path& path);
FolderListing list_folder(const Path& folder);
std::optional<Path> real_path(const Path& path);
Path in_stored_case(const Path& path);

/// On Windows, whose shells leave that to programs, the files that match a path with `*` or `?`. Otherwise,
/// or if none matches, the path itself.
std::vector<Path> expand_wildcards(const Path& path);

/// Creates the folder and its parents. A failure shows when a file is written there.
void create_folders(const Path& folder);

/// A failure leaves the file.
void remove_file(const Path& path);

/// The machine's own files.
const vfs::FileSystem& disk();

} // namespace glslinspect::platform
