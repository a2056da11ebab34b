#include "link/mixed_targets.hpp"

#include "source/stage_names.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace glslinspect::link {

std::vector<MixedTargets> find_mixed_targets(const std::vector<Shader>& shaders, const Programs& programs) {
    std::set<const Shader*> linked;
    for (const std::vector<LinkedProgram>* const list : {&programs.accepted, &programs.rejected}) {
        for (const LinkedProgram& program : *list) {
            linked.insert(program.result.stages.begin(), program.result.stages.end());
        }
    }
    std::map<std::string, Stages> by_stem;
    for (const Shader& shader : shaders) {
        if (shader.has_main && !shader.embedding && shader.stage < Stage::Compute &&
            !linked.contains(&shader)) {
            by_stem[source::program_stem(shader.path)].push_back(&shader);
        }
    }
    std::vector<MixedTargets> found;
    for (const auto& [stem, stages] : by_stem) {
        for (const Shader* const shader : stages) {
            const auto other = std::ranges::find_if(stages, [&](const Shader* one) {
                return one->target == Target::Vulkan && one->stage != shader->stage;
            });
            if (shader->target == Target::OpenGL && !shader->environment && other != stages.end()) {
                found.push_back({shader, *other});
            }
        }
    }
    return found;
}

} // namespace glslinspect::link
