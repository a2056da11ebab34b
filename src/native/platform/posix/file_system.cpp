#include "native/platform/file_system.hpp"

#include "util/text.hpp"

#include <filesystem>

namespace glslinspect::platform {
namespace {

namespace fs = std::filesystem;

} // namespace

Path in_stored_case(const Path& path) {
    return path;
}

Path working_folder() {
    std::error_code ignored;
    return fs::current_path(ignored).string();
}

std::optional<Path> real_path(const Path& path) {
    std::error_code failure;
    const fs::path real = fs::canonical(path.string(), failure);
    return failure ? std::nullopt : std::optional<Path>(real.string());
}

std::vector<Path> expand_wildcards(const Path& path) {
    return {path};
}

FileKind kind_of(const Path& path) {
    std::error_code ignored;
    const fs::file_status status = fs::status(path.string(), ignored);
    if (!fs::exists(status)) {
        return FileKind::Missing;
    }
    if (fs::is_directory(status)) {
        return FileKind::Folder;
    }
    return fs::is_regular_file(status) ? FileKind::Regular : FileKind::Special;
}

bool is_link(const Path& path) {
    std::error_code ignored;
    return fs::is_symlink(path.string(), ignored);
}

std::uint64_t file_size(const Path& path) {
    std::error_code failure;
    const std::uint64_t size = fs::file_size(path.string(), failure);
    return failure ? 0 : size;
}

std::optional<std::int64_t> modification_time(const Path& path) {
    std::error_code failure;
    const fs::file_time_type time = fs::last_write_time(path.string(), failure);
    return failure ? std::nullopt : std::optional<std::int64_t>(time.time_since_epoch().count());
}

FolderListing list_folder(const Path& folder) {
    FolderListing listing;
    std::error_code failure;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder.string(), failure);
         !failure && entry != fs::directory_iterator(); entry.increment(failure)) {
        listing.entries.push_back(folder / entry->path().filename().string());
    }
    std::ranges::sort(listing.entries);
    listing.error = failure ? to_lower(failure.message()) : "";
    return listing;
}

void create_folders(const Path& folder) {
    std::error_code ignored;
    fs::create_directories(folder.string(), ignored);
}

void remove_file(const Path& path) {
    std::error_code ignored;
    fs::remove(path.string(), ignored);
}

} // namespace glslinspect::platform
