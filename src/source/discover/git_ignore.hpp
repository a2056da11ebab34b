#pragma once

#include "vfs/file_system.hpp"

#include <map>
#include <set>
#include <vector>

namespace glslinspect::source {

enum class IgnoreStatus {
    NotIgnored,   ///< no rule matches, or git tracks it
    Ignored,      ///< a rule matches, and git confirms that it is untracked
    Unconfirmed,  ///< a rule matches, but git is missing or refuses the repository
    NoRepository, ///< a rule matches, and there is no repository that could track it
};

/// Matches the ignore files itself, so that git is run only after a rule has matched.
class GitIgnore {
public:
    /// `top` is the absolute folder that a walk starts from.
    GitIgnore(const Path& top, const vfs::FileSystem& files);

    /// Precondition: `path` is absolute and inside `top`, and its folder's status was asked for first.
    IgnoreStatus status_of(const Path& path, bool is_folder);

private:
    struct Rule {
        std::string pattern;
        bool negated = false;
    };

    struct FolderRules {
        std::vector<Rule> rules;
        bool is_repository = false; ///< the rules of the folders above do not apply
    };

    const FolderRules& rules_of(const Path& folder);
    bool rules_match(const Path& path, bool is_folder);
    IgnoreStatus ask_git(const Path& path);

    const vfs::FileSystem& files_;
    Path top_;
    Path root_; ///< the repository's, or `top_` outside one
    std::map<Path, FolderRules> rules_;
    std::set<Path> matched_folders_;
    std::map<Path, vfs::TrackedFiles> tracked_; ///< by work tree
};

} // namespace glslinspect::source
