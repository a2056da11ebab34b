#pragma once

#include "vfs/file_system.hpp"

#include <map>

namespace glslinspect::vfs {

/// Files in memory. They are the only ones, or they lie over another file system's, as unsaved text does.
class MemoryFileSystem final : public FileSystem {
public:
    explicit MemoryFileSystem(Path working_folder) : working_folder_(std::move(working_folder)) {}

    /// Keeps the pointer.
    explicit MemoryFileSystem(const FileSystem* base)
        : base_(base), working_folder_(base->working_folder()) {}

    /// The folders that lead to the file exist as long as it does.
    void write(const Path& path, std::string bytes);

    /// Only from memory, so that the base's file shows again.
    void remove(const Path& path);

    /// The bytes in memory, by absolute path.
    [[nodiscard]] const std::map<Path, std::string>& contents() const { return contents_; }

    [[nodiscard]] const Path& working_folder() const override { return working_folder_; }
    [[nodiscard]] FileKind kind(const Path& path) const override;
    [[nodiscard]] bool is_link(const Path& path) const override;
    [[nodiscard]] std::uint64_t size(const Path& path) const override;
    [[nodiscard]] std::string read(const Path& path, std::size_t count) const override;
    [[nodiscard]] FolderListing list(const Path& folder) const override;
    [[nodiscard]] std::optional<Path> real_path(const Path& path) const override;
    [[nodiscard]] Path in_stored_case(const Path& path) const override;
    [[nodiscard]] TrackedFiles tracked_files(const Path& work_tree) const override;

private:
    [[nodiscard]] Path key_of(const Path& path) const;
    [[nodiscard]] const std::string* find(const Path& path) const;
    [[nodiscard]] bool has_files_under(const Path& folder) const;

    const FileSystem* base_ = nullptr;
    Path working_folder_;
    std::map<Path, std::string> contents_;
};

} // namespace glslinspect::vfs
