#pragma once

#include "vfs/file_system.hpp"

#include <set>

namespace glslinspect::vfs {

/// Passes each question on to another file system, and notes the path, whether or not it exists.
class RecordingFileSystem final : public FileSystem {
public:
    /// Keeps the pointer.
    explicit RecordingFileSystem(const FileSystem* base) : base_(*base) {}

    /// Absolute, each as it was written and with its links followed.
    [[nodiscard]] std::vector<std::string> paths() const {
        std::set<std::string> all;
        for (const Path& path : asked_) {
            all.insert({base_.absolute(path).string(), base_.future_identity(path).string()});
        }
        return {all.begin(), all.end()};
    }

    [[nodiscard]] const Path& working_folder() const override { return base_.working_folder(); }
    [[nodiscard]] FileKind kind(const Path& path) const override { return base_.kind(noted(path)); }
    [[nodiscard]] bool is_link(const Path& path) const override { return base_.is_link(noted(path)); }
    [[nodiscard]] std::uint64_t size(const Path& path) const override { return base_.size(noted(path)); }
    [[nodiscard]] std::string read(const Path& path, std::size_t count) const override {
        return base_.read(noted(path), count);
    }
    [[nodiscard]] FolderListing list(const Path& folder) const override { return base_.list(noted(folder)); }
    [[nodiscard]] std::optional<Path> real_path(const Path& path) const override {
        return base_.real_path(noted(path));
    }
    [[nodiscard]] Path in_stored_case(const Path& path) const override {
        return base_.in_stored_case(noted(path));
    }
    [[nodiscard]] TrackedFiles tracked_files(const Path& work_tree) const override {
        return base_.tracked_files(noted(work_tree));
    }

private:
    const Path& noted(const Path& path) const { return *asked_.insert(path).first; }

    const FileSystem& base_;
    mutable std::set<Path> asked_;
};

} // namespace glslinspect::vfs
