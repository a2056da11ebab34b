#include "analysis/trials.hpp"

#include <set>

namespace glslinspect::analysis {

std::vector<FileResult> run_trials(const std::vector<Trial>& trials, const Context& context) {
    std::vector<FileJob> jobs;
    jobs.reserve(trials.size());
    for (const Trial& trial : trials) {
        jobs.push_back(trial.job);
    }
    std::vector<FileResult> results = context.read(jobs);

    std::vector<std::size_t> undecided;
    jobs.clear();
    for (std::size_t i = 0; i < trials.size(); ++i) {
        if (results[i].needs_target) {
            const std::vector<frontend::ShaderResult>& earlier = trials[i].before->shaders;
            const std::optional<Target> target = earlier.empty() ? std::nullopt : earlier[0].shader.target;
            jobs.emplace_back(trials[i].job).fallback_target = {target.value_or(Target::OpenGL)};
            undecided.push_back(i);
        }
    }
    std::vector<FileResult> decided = context.read(jobs);
    for (std::size_t i = 0; i < undecided.size(); ++i) {
        results[undecided[i]] = std::move(decided[i]);
    }
    return results;
}

const frontend::ShaderResult* first_failure(const FileResult& result) {
    const auto found = std::ranges::find_if(result.shaders, [](const frontend::ShaderResult& entry) {
        return !entry.problems.empty() && !entry.shader.is_incidental;
    });
    return found == result.shaders.end() ? nullptr : &*found;
}

bool loses_something(const FileResult& before, const FileResult& after) {
    const auto contents = [](const FileResult& result) {
        // No block can have a name with a space.
        std::multiset<std::string> names;
        for (const frontend::ShaderResult& entry : result.shaders) {
            for (const Block& block : entry.shader.blocks) {
                if (block.in_memory()) {
                    names.insert(block.name);
                }
            }
            if (entry.shader.has_main) {
                names.insert("a main");
            }
            if (entry.shader.status == Status::Ok) {
                names.insert("a compiled shader");
            }
        }
        return names;
    };
    const bool has_no_main = std::ranges::any_of(after.shaders, [&](const frontend::ShaderResult& entry) {
        return entry.shader.status == Status::Ok && !entry.shader.has_main && !entry.shader.is_incidental &&
               !before.shaders.empty() && before.shaders.front().shader.status == Status::Failed;
    });
    return has_no_main || !std::ranges::includes(contents(after), contents(before));
}

} // namespace glslinspect::analysis
