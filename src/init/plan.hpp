#pragma once

#include "config/settings.hpp"
#include "vfs/file_system.hpp"

#include <set>

namespace glslinspect::init {

/// Paths from the configuration's folder.
using Files = std::set<std::string>;

/// Settings that the shaders need.
struct Addition {
    config::Settings settings; ///< its paths start from the working folder
    std::string reason;
    Files files;
    bool is_for_all = false; ///< it goes at the top level, and not in an override for `files`
};

/// Files that still do not compile, for one cause.
struct FailingFiles {
    enum class Treatment {
        AllowError,           ///< it costs no block
        AllowUncheckedBlocks, ///< it costs blocks, which `check` goes on counting
        Exclude,              ///< a folder that cannot be listed
    };

    Treatment treatment = Treatment::AllowError;
    std::string cause;
    Files files;
};

/// Define sets that only the user can know to be right.
struct Suggestion {
    std::string reason;
    std::vector<std::vector<std::string>> define_sets;
    Files files;
};

/// What a new glslinspect.toml says.
struct Plan {
    const vfs::FileSystem* file_system = nullptr;
    std::string file; ///< the configuration, from the working folder
    std::string path; ///< the folder with the shaders, likewise
    Files all_files;  ///< that a walk of `path` considers
    std::vector<Addition> additions;
    std::vector<FailingFiles> failing;
    std::vector<Suggestion> suggestions;

    /// A path as the configuration spells it.
    [[nodiscard]] std::string from_home(const Path& other) const {
        return file_system->absolute(other).relative_to(file_system->absolute(Path(file).parent())).string();
    }
};

} // namespace glslinspect::init
