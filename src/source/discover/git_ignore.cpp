#include "source/discover/git_ignore.hpp"

#include "util/glob.hpp"
#include "util/text.hpp"

namespace glslinspect::source {
namespace {

bool has_file_or_folder(const std::vector<std::string>& sorted_files, const std::string& path) {
    const auto inside = std::ranges::lower_bound(sorted_files, path + '/');
    return (inside != sorted_files.end() && inside->starts_with(path + '/')) ||
           std::ranges::binary_search(sorted_files, path);
}

} // namespace

GitIgnore::GitIgnore(const Path& top, const vfs::FileSystem& files)
    : files_(files), top_(top), root_(files.nearest_folder_with(top, ".git").value_or(top)) {}

const GitIgnore::FolderRules& GitIgnore::rules_of(const Path& folder) {
    const auto [entry, is_new] = rules_.try_emplace(folder);
    if (!is_new) {
        return entry->second;
    }
    entry->second.is_repository = files_.exists(folder / ".git");
    for (const char* const file : {".git/info/exclude", ".gitignore"}) {
        const std::string text = files_.start_of_text(folder / file);
        for (std::string_view line : lines_of(text)) {
            while (line.ends_with(' ') && !line.ends_with("\\ ")) {
                line.remove_suffix(1);
            }
            if (!line.empty() && !line.starts_with('#')) {
                const bool negated = line.starts_with('!');
                entry->second.rules.push_back({std::string(line.substr(negated ? 1 : 0)), negated});
            }
        }
    }
    return entry->second;
}

bool GitIgnore::rules_match(const Path& path, bool is_folder) {
    if (matched_folders_.contains(path.parent()) && !rules_of(path.parent()).is_repository) {
        return true;
    }
    // The nearest file's last matching rule decides.
    for (Path folder = path.parent();; folder = folder.parent()) {
        const auto& [rules, is_repository] = rules_of(folder);
        const std::string relative = rules.empty() ? "" : path.relative_to(folder).string();
        for (auto rule = rules.rbegin(); rule != rules.rend(); ++rule) {
            if (glob_matches(rule->pattern, relative, is_folder)) {
                return !rule->negated;
            }
        }
        if (is_repository || folder == root_ || folder.is_root()) {
            return false;
        }
    }
}

IgnoreStatus GitIgnore::ask_git(const Path& path) {
    const Path folder = files_.identity(path.parent()); // git does not follow links
    const std::optional<Path> repository = files_.nearest_folder_with(folder, ".git");
    const Path work_tree = repository ? *repository : Path(files_.identity(top_));
    const auto [entry, is_new] = tracked_.try_emplace(work_tree);
    if (is_new) {
        entry->second = files_.tracked_files(work_tree);
    }
    const auto& [state, tracked] = entry->second;
    if (state != vfs::TrackedFiles::State::Listed) {
        return state == vfs::TrackedFiles::State::Unknown ? IgnoreStatus::Unconfirmed
                                                          : IgnoreStatus::NoRepository;
    }
    return has_file_or_folder(tracked, (folder / path.filename()).relative_to(work_tree).string())
               ? IgnoreStatus::NotIgnored
               : IgnoreStatus::Ignored;
}

IgnoreStatus GitIgnore::status_of(const Path& path, bool is_folder) {
    if (!rules_match(path, is_folder)) {
        return IgnoreStatus::NotIgnored;
    }
    if (is_folder) {
        matched_folders_.insert(path);
    }
    return ask_git(path);
}

} // namespace glslinspect::source
