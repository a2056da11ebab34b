#include "link/embedded_programs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace glslinspect::link {
namespace {

bool fits_exactly(const LinkResult& result) {
    const auto is_fault = [](const Mismatch& mismatch) {
        return mismatch.severity != Severity::Note && !mismatch.is<diff::Unwritten>();
    };
    return std::ranges::none_of(result.interfaces, is_fault) &&
           std::ranges::none_of(result.definitions, is_fault) &&
           std::ranges::none_of(result.precisions, is_fault);
}

void add_embedded_program(Program program, const std::vector<Shader>& shaders, Programs& programs) {
    std::ranges::stable_sort(program.shaders, {}, [&](std::size_t i) { return shaders[i].stage; });
    const Stages stages = stages_of(program.shaders, shaders);
    const auto is_unfit = [&](const Shader* shader) {
        return shader->status == Status::Failed || shader->target != stages.front()->target ||
               (program.is_guessed && shader->is_es() != stages.front()->is_es());
    };
    // `--stage` may have left out the others.
    if (std::ranges::any_of(stages, is_unfit) ||
        (stages.size() == 1 && stages.front()->stage != Stage::Compute)) {
        return;
    }
    // A vertex shader for transform feedback needs none of the fragment shaders beside it.
    const auto has_position = [](const Shader* shader) {
        return shader->find_builtin("gl_Position") != nullptr;
    };
    if (program.is_guessed && stages.back()->stage == Stage::Fragment &&
        stages.front()->stage == Stage::Vertex && std::ranges::none_of(stages, has_position)) {
        return;
    }
    LinkResult result = link_stages(stages, program.is_guessed ? Grouping::Guessed : Grouping::Listed);
    (program.is_guessed && !fits_exactly(result) ? programs.rejected : programs.accepted)
        .push_back({std::move(program), std::move(result)});
}

} // namespace

Programs link_embedded_programs(const std::vector<Shader>& shaders) {
    std::map<std::pair<std::string, std::vector<std::string>>, Program> by_name_and_defines;
    for (std::size_t i = 0; i < shaders.size(); ++i) {
        const Shader& shader = shaders[i];
        if (!shader.embedding) {
            continue;
        }
        std::vector<std::string> names = shader.embedding->programs;
        if (names.empty() && shader.stage == Stage::Compute && shader.has_main) {
            names.push_back(fmt::format("{}:{}", shader.embedding->at.line, shader.embedding->at.column));
        }
        for (const std::string& name : names) {
            Program& program = by_name_and_defines[{shader.path + ':' + name, shader.defines}];
            program.name = shader.path + ':' + name;
            program.shaders.push_back(i);
            program.is_guessed = shader.embedding->is_pairing_guessed;
        }
    }
    Programs programs;
    for (auto& [key, program] : by_name_and_defines) {
        add_embedded_program(std::move(program), shaders, programs);
    }
    return programs;
}

} // namespace glslinspect::link
