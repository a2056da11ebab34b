#pragma once

#include "config/settings.hpp"
#include "frontend/shader_result.hpp"
#include "source/detect/target_vote.hpp"
#include "source/include/include_search.hpp"

namespace glslinspect::app {

struct FileJob {
    std::string path;
    std::string walked_folder;        ///< empty for a file that the user named
    std::optional<std::string> bytes; ///< of standard input
    config::Settings settings;
    /// The target to use if the file's own code does not decide. Empty until the other files have voted.
    std::optional<source::TargetChoice> fallback_target;
    bool vote_only = false;     ///< only the file's vote is needed
    bool reads_header = false;  ///< it has no `main`, and is read by itself because no shader includes it
    bool reads_structs = false; ///< a file with no block shows its structs

    [[nodiscard]] source::SearchPaths search_paths() const {
        return {path, settings.include_dirs, walked_folder, settings.include_pattern};
    }
};

struct FileResult {
    std::string skip_reason;    ///< why a directory walk skips it
    std::optional<Target> vote; ///< its vote on the target of nearby files
    bool needs_target = false;  ///< it was not read, and must be retried with a fallback
    bool has_own_version = false;
    bool is_header = false;         ///< it was skipped for having no `main`
    std::vector<std::string> files; ///< the file and its includes
    std::vector<frontend::ShaderResult> shaders;
    std::vector<UncheckedBlock> unchecked; ///< declared in text that is in none of the shaders
};

/// Reads the shaders in one file. glslang may crash or hang, so this runs in a worker process.
FileResult read_file(const FileJob& job, source::IncludeSearch& search);

FileResult failed_file(const FileJob& job, Problem problem);

} // namespace glslinspect::app
