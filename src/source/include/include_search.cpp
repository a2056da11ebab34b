#include "source/include/include_search.hpp"

#include "source/discover/walk.hpp"
#include "util/text.hpp"

namespace glslinspect::source {

/// Devices and pipes count, so that reading them gives a more useful error than "not found".
bool IncludeSearch::is_includable(const Path& path) const {
    const vfs::FileKind kind = files_.kind(path);
    return kind == vfs::FileKind::Regular || kind == vfs::FileKind::Special;
}

std::optional<Path> IncludeSearch::find_in_parents(const Path& start, const std::string& name,
                                                   const std::optional<Path>& root) const {
    for (Path folder = files_.absolute(start); !folder.is_root(); folder = folder.parent()) {
        if (is_includable(folder / name)) {
            return folder / name;
        }
        if (folder == root) {
            break;
        }
    }
    return std::nullopt;
}

std::vector<std::string> TreeIndex::find(const Path& root, const std::string& name) {
    const auto [entry, is_new] = listings_.try_emplace(root);
    if (is_new) {
        for (std::string& file :
             walk(root, {.wants = [](const Path&) { return true; }, .trusts_ignore_rules = true}, files_)
                 .files) {
            std::string key = to_lower(Path(file).filename());
            entry->second.emplace(std::move(key), std::move(file));
        }
    }
    std::string ending = Path(name).normal().string();
    while (ending.starts_with("../")) {
        ending.erase(0, 3);
    }
    ending.insert(0, "/");

    std::vector<std::string> exact;
    std::vector<std::string> in_other_case; // written on a file system that ignores case
    const auto [first, last] = entry->second.equal_range(to_lower(Path(name).filename()));
    for (auto file = first; file != last; ++file) {
        if (file->second.ends_with(ending)) {
            exact.push_back(file->second);
        } else if (to_lower(file->second).ends_with(to_lower(ending))) {
            in_other_case.push_back(file->second);
        }
    }
    return exact.empty() ? in_other_case : exact;
}

IncludeMatch IncludeSearch::find(std::string name, const std::string& includer, const SearchPaths& paths) {
    std::ranges::replace(name, '\\', '/');
    if (name.starts_with('/') && is_includable(name)) {
        return {{name}};
    }
    // ARB_shading_language_include starts names with a slash, at a root that the application chooses.
    name.erase(0, name.find_first_not_of('/'));

    const Path beside = Path(includer).parent();
    const Path shader_folder = Path(paths.shader).parent();
    std::vector<Path> folders{beside};
    folders.insert(folders.end(), paths.include_dirs.begin(), paths.include_dirs.end());
    folders.push_back(shader_folder);
    for (const Path& folder : folders) {
        if (is_includable(folder / name)) {
            return {{files_.tidy(folder / name)}};
        }
    }

    const std::optional<Path> repository = files_.nearest_folder_with(shader_folder, ".git");
    for (const Path& start : {beside, shader_folder}) {
        if (const std::optional<Path> found = find_in_parents(start, name, repository)) {
            return {{files_.in_style_of(files_.tidy(*found), paths.shader)}, true};
        }
    }

    const Path root = repository.value_or(
        files_.absolute(paths.walked_folder.empty() ? shader_folder : Path(paths.walked_folder)));
    IncludeMatch match{.is_guess = true};
    searched_names_.insert(to_lower(Path(name).filename()));
    for (const std::string& file : trees_.find(root, name)) {
        // A wrapper often has the name of the library file that it includes.
        if (files_.identity(file) != files_.identity(includer)) {
            match.paths.push_back(files_.in_style_of(file, paths.shader));
        }
    }
    return match;
}

} // namespace glslinspect::source
