#pragma once

#include "platform/path.hpp"

#include <map>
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

/// Finds included files, and caches the listings of the directory trees that it searches.
class IncludeSearch {
public:
    /// Searches next to `includer`, in the include folders, in the parent folders, then in the whole
    /// repository.
    IncludeMatch find(std::string name, const std::string& includer, const SearchPaths& paths);

private:
    std::vector<std::string> find_under(const Path& root, const std::string& name);

    /// For each search root, its files by lower-case name.
    std::map<Path, std::multimap<std::string, std::string>> listings_;
};

} // namespace glslinspect::source
