#include "native/platform/environment.hpp"
#include "native/platform/file_system.hpp"
#include "native/platform/files.hpp"
#include "util/text.hpp"

namespace glslinspect::platform {
namespace {

/// Keeps git from answering for another repository: the one whose hook is running, or one further up.
Variables variables_for(const Path& repository) {
    return {{"GIT_DIR", ""},
            {"GIT_COMMON_DIR", ""},
            {"GIT_WORK_TREE", ""},
            {"GIT_INDEX_FILE", ""},
            {"GIT_CEILING_DIRECTORIES", repository.parent().string()}};
}

class Disk final : public vfs::FileSystem {
public:
    [[nodiscard]] const Path& working_folder() const override { return working_folder_; }
    [[nodiscard]] FileKind kind(const Path& path) const override { return kind_of(path); }
    [[nodiscard]] bool is_link(const Path& path) const override { return platform::is_link(path); }
    [[nodiscard]] std::uint64_t size(const Path& path) const override { return file_size(path); }
    [[nodiscard]] std::string read(const Path& path, std::size_t count) const override {
        return read_first(path.string(), count);
    }
    [[nodiscard]] FolderListing list(const Path& folder) const override { return list_folder(folder); }
    [[nodiscard]] std::optional<Path> real_path(const Path& path) const override {
        return platform::real_path(path);
    }
    [[nodiscard]] Path in_stored_case(const Path& path) const override {
        return platform::in_stored_case(path);
    }

    [[nodiscard]] vfs::TrackedFiles tracked_files(const Path& work_tree) const override {
        using State = vfs::TrackedFiles::State;
        const bool is_repository = exists(work_tree / ".git");
        if (!is_repository && environment_variable("GIT_DIR").empty()) {
            return {State::NoRepository};
        }
        // core.fsmonitor names a program to run. An untrusted repository must not be able to run one.
        const std::optional<std::string> listing =
            output_of({"git", "-C", work_tree.string(), "-c", "core.fsmonitor=false", "ls-files", "-z"},
                      is_repository ? variables_for(work_tree) : Variables());
        if (!listing) {
            return {State::Unknown};
        }
        const std::vector<std::string_view> paths = split(*listing, std::string_view("\0", 1));
        return {State::Listed, {paths.begin(), paths.end()}};
    }

private:
    Path working_folder_ = platform::working_folder(); ///< the program never changes it
};

} // namespace

const vfs::FileSystem& disk() {
    static const Disk instance;
    return instance;
}

} // namespace glslinspect::platform
