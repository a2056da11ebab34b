// What an executor is asked to do, and what it answers.
#pragma once

#include "config/settings.hpp"
#include "frontend/shader_result.hpp"
#include "source/detect/target_vote.hpp"
#include "source/include/include_search.hpp"

namespace glslinspect::analysis {

enum class Task {
    Read,
    Vote,       ///< only find the target that the file requires
    Search,     ///< only find out whether a file in another language holds GLSL
    NameBlocks, ///< only list the blocks of a file that could not be read
};

struct FileJob {
    std::string path;
    std::optional<std::string> text;         ///< that a driver was given; `path` is then only its name
    std::optional<StageChoice> stage_choice; ///< if that text is a SPIR-V module
    std::string walked_folder;               ///< empty for a file that the user named
    config::Settings settings;
    Task task = Task::Read;
    /// The target to use if the file's own code does not decide. Empty until the other files have voted.
    std::optional<source::TargetChoice> fallback_target;
    Problem failure;            ///< for `NameBlocks`: why the file could not be read
    bool reads_header = false;  ///< it has no `main`, and is read by itself because no shader includes it
    bool reads_structs = false; ///< a file with no block shows its structs
    bool lists_dependencies = false;

    bool operator==(const FileJob&) const = default;

    [[nodiscard]] bool is_standard_input() const { return path == standard_input_name; }

    [[nodiscard]] source::SearchPaths search_paths() const {
        return {path, settings.include_dirs, walked_folder, settings.include_pattern};
    }
};

/// What a result depends on, besides its job.
struct Dependencies {
    std::vector<std::string> paths;          ///< absolute; those that were missing too
    std::vector<std::string> searched_names; ///< of the includes that a whole tree was searched for
};

struct FileResult {
    std::optional<Problem> failure; ///< the job crashed or passed a limit, so nothing else is set
    std::string skip_reason;        ///< why a directory walk skips it
    bool is_unread = false;         ///< it is skipped although it may have shaders
    bool holds_glsl = false;        ///< the answer to `Task::Search`
    std::optional<Target> vote;     ///< its vote on the target of nearby files
    std::optional<source::TargetChoice> module_target; ///< the one that a SPIR-V module's content shows
    bool needs_target = false; ///< it was not read, and must be retried with a fallback
    bool has_own_version = false;
    bool is_header = false;         ///< it was skipped for having no `main`
    std::vector<std::string> files; ///< the file and its includes
    std::vector<frontend::ShaderResult> shaders;
    std::vector<UncheckedBlock> unchecked; ///< declared in text that is in none of the shaders
    Dependencies dependencies;             ///< if the job asks for them
};

} // namespace glslinspect::analysis
