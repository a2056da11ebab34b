#pragma once

#include "vfs/file_system.hpp"

#include <map>
#include <set>
#include <vector>

namespace glslinspect::source {

/// Where the includes of one shader are looked for.
struct SearchPaths {
    std::string shader;
    std::vector<std::string> include_dirs;
    std::string walked_folder;   ///< the search root if there is no repository; empty for a named file
    std::string include_pattern; ///< the engine's own spelling of #include, or empty
};

struct IncludeMatch {
    std::vector<std::string> paths; ///< empty if not found; several if the name is ambiguous
    bool is_guess = false;          ///< a compiler would need a flag to find it
};

/// The files of directory trees by name. Each tree is listed once.
class TreeIndex {
public:
    /// Keeps the reference.
    explicit TreeIndex(const vfs::FileSystem& files) : files_(files) {}

    /// The files under `root` whose paths end in `name`.
    std::vector<std::string> find(const Path& root, const std::string& name);

    void clear() { listings_.clear(); }

private:
    const vfs::FileSystem& files_;
    std::map<Path, std::multimap<std::string, std::string>> listings_; ///< by root and lower-case name
};

/// Finds included files. It keeps the references.
class IncludeSearch {
public:
    IncludeSearch(const vfs::FileSystem& files, TreeIndex& trees) : files_(files), trees_(trees) {}

    /// Searches next to `includer`, in the include folders, in the parent folders, then in the whole
    /// repository.
    IncludeMatch find(std::string name, const std::string& includer, const SearchPaths& paths);

    [[nodiscard]] const vfs::FileSystem& files() const { return files_; }

    /// The file names that were looked for in a whole tree, in lower case.
    [[nodiscard]] const std::set<std::string>& searched_names() const { return searched_names_; }

private:
    [[nodiscard]] bool is_includable(const Path& path) const;
    [[nodiscard]] std::optional<Path> find_in_parents(const Path& start, const std::string& name,
                                                      const std::optional<Path>& root) const;

    const vfs::FileSystem& files_;
    TreeIndex& trees_;
    std::set<std::string> searched_names_;
};

} // namespace glslinspect::source
