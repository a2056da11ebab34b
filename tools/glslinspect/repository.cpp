#include "repository.hpp"

#include "native/platform/environment.hpp"
#include "native/platform/file_system.hpp"

namespace glslinspect::cli {
namespace {

/// Its .git is a file that points into "modules". A linked worktree's points to "worktrees/NAME".
bool is_submodule(const Path& root) {
    const std::string link = platform::disk().read_start((root / ".git").string(), 4096);
    return link.find("/modules/") != std::string::npos && Path(link).parent().filename() != "worktrees";
}

std::optional<Path> superproject_root(const Path& folder) {
    std::optional<Path> root = platform::disk().nearest_folder_with(folder, ".git");
    while (root && !root->is_root() && is_submodule(*root)) {
        std::optional<Path> outer = platform::disk().nearest_folder_with(root->parent(), ".git");
        if (!outer) {
            break;
        }
        root = std::move(outer);
    }
    return root;
}

/// Without git, GitHub Actions unpacks an archive, which has no .git.
std::optional<Path> github_workspace() {
    const std::string workspace = platform::environment_variable("GITHUB_WORKSPACE");
    return workspace.empty() ? std::nullopt : std::optional<Path>(platform::disk().identity(workspace));
}

} // namespace

std::string path_in_repository(const std::string& file) {
    if (file.empty() || file == standard_input_name) {
        return file;
    }
    const Path real = platform::disk().identity(file);
    // The working folder's repository comes first, since it may hold clones of others.
    for (const std::optional<Path>& root :
         {superproject_root("."), superproject_root(real.parent()), github_workspace()}) {
        for (const Path& path : {real, platform::disk().absolute(file)}) {
            if (std::optional<std::string> relative = root ? path_within(*root, path) : std::nullopt) {
                return std::move(*relative);
            }
        }
    }
    return file;
}

} // namespace glslinspect::cli
