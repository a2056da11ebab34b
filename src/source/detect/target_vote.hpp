#pragma once

#include "model/dialect.hpp"

#include <map>
#include <vector>

namespace glslinspect::source {

/// One file's vote: the target that its own code requires.
struct Vote {
    std::string path;
    Target target = Target::OpenGL;
};

struct TargetChoice {
    Target target = Target::OpenGL;
    std::string reason; ///< completes "target vulkan, ..."; empty if this is only the default

    bool operator==(const TargetChoice&) const = default;
};

/// The names of a folder's .spv files, each with the target that its own content shows.
using ModuleTargets = std::map<std::string, std::optional<Target>>;

/// For a module whose content shows none: the target of its program's other modules, else OpenGL if that is
/// the only one in the folder, else Vulkan.
TargetChoice target_of_module(const std::string& name, const ModuleTargets& modules);

/// Guesses the target of files that would compile for either, from the votes of the files around them.
class TargetPoll {
public:
    void add(const Vote& vote);

    /// Decides by the other stages of the program, then its own .spv file, then files with the same name
    /// prefix, then the whole folder.
    [[nodiscard]] std::optional<TargetChoice> within_folder(const std::string& path,
                                                            const ModuleTargets& modules) const;

    [[nodiscard]] std::optional<TargetChoice> within_tree() const;

private:
    struct Tally {
        std::size_t opengl = 0;
        std::size_t vulkan = 0;

        /// The target with at least `ratio` times the other's votes.
        [[nodiscard]] std::optional<Target> winner(std::size_t ratio) const;
    };

    Tally all_;
    std::map<std::string, Tally> by_program_;
    std::map<std::string, Tally> by_prefix_;
};

} // namespace glslinspect::source
