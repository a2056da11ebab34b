#include "vfs/memory_file_system.hpp"

#include <algorithm>

namespace glslinspect::vfs {

Path MemoryFileSystem::key_of(const Path& path) const {
    return base_ != nullptr ? base_->future_identity(path) : absolute(path);
}

const std::string* MemoryFileSystem::find(const Path& path) const {
    const auto found = contents_.empty() ? contents_.end() : contents_.find(key_of(path));
    return found == contents_.end() ? nullptr : &found->second;
}

bool MemoryFileSystem::has_files_under(const Path& folder) const {
    if (contents_.empty()) {
        return false;
    }
    const Path key = key_of(folder);
    const auto next = contents_.upper_bound(key);
    return next != contents_.end() && path_within(key, next->first);
}

void MemoryFileSystem::write(const Path& path, std::string bytes) {
    contents_[key_of(path)] = std::move(bytes);
}

void MemoryFileSystem::remove(const Path& path) {
    contents_.erase(key_of(path));
}

FileKind MemoryFileSystem::kind(const Path& path) const {
    if (find(path) != nullptr) {
        return FileKind::Regular;
    }
    const FileKind below = base_ != nullptr ? base_->kind(path) : FileKind::Missing;
    const bool is_working_folder = base_ == nullptr && path_within(absolute(path), working_folder_);
    return below == FileKind::Missing && (is_working_folder || has_files_under(path)) ? FileKind::Folder
                                                                                      : below;
}

bool MemoryFileSystem::is_link(const Path& path) const {
    return base_ != nullptr && base_->is_link(path);
}

std::uint64_t MemoryFileSystem::size(const Path& path) const {
    if (const std::string* const bytes = find(path)) {
        return bytes->size();
    }
    return base_ != nullptr ? base_->size(path) : 0;
}

std::string MemoryFileSystem::read(const Path& path, std::size_t count) const {
    if (const std::string* const bytes = find(path)) {
        return bytes->substr(0, count);
    }
    if (base_ == nullptr) {
        throw unreadable(path, is_folder(path) ? "it is a folder" : "no such file or directory");
    }
    return base_->read(path, count);
}

FolderListing MemoryFileSystem::list(const Path& folder) const {
    if (!has_files_under(folder)) {
        return base_ != nullptr ? base_->list(folder) : FolderListing();
    }
    FolderListing listing = base_ != nullptr && base_->exists(folder) ? base_->list(folder) : FolderListing();
    const Path key = key_of(folder);
    for (auto file = contents_.upper_bound(key); file != contents_.end(); ++file) {
        const std::optional<std::string> inner = path_within(key, file->first);
        if (!inner) {
            break;
        }
        if (*inner != standard_input_name) {
            listing.entries.push_back(folder / inner->substr(0, inner->find('/')));
        }
    }
    std::ranges::sort(listing.entries);
    listing.entries.erase(std::unique(listing.entries.begin(), listing.entries.end()), listing.entries.end());
    return listing;
}

std::optional<Path> MemoryFileSystem::real_path(const Path& path) const {
    std::optional<Path> real = base_ != nullptr ? base_->real_path(path) : std::nullopt;
    return real || contents_.empty() || !exists(path) ? real : key_of(path);
}

Path MemoryFileSystem::in_stored_case(const Path& path) const {
    return base_ != nullptr ? base_->in_stored_case(path) : path;
}

TrackedFiles MemoryFileSystem::tracked_files(const Path& work_tree) const {
    if (base_ != nullptr) {
        return base_->tracked_files(work_tree);
    }
    return {exists(work_tree / ".git") ? TrackedFiles::State::Unknown : TrackedFiles::State::NoRepository};
}

} // namespace glslinspect::vfs
