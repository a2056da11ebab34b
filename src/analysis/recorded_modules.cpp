#include "analysis/recorded_modules.hpp"

#include "analysis/source_places.hpp"
#include "source/file_kinds.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::analysis {
namespace {

using ModulePaths = std::map<std::string_view, std::string>;

ModulePaths name_modules(const capture::Recording& recording, const vfs::FileSystem& files) {
    ModulePaths paths;
    std::set<std::uint64_t> sizes;
    for (const auto& [id, module] : recording.modules) {
        paths.try_emplace(module.spirv, fmt::format("<module {}>.spv", paths.size() + 1));
        sizes.insert(module.spirv.size());
    }
    const auto may_be_module = [&](const Path& path) {
        return extension_of(path) == "spv" && sizes.contains(files.size(path));
    };
    for (const std::string& path : nearby_files(may_be_module, files)) {
        if (const auto same = paths.find(files.read_start(path, limits::source_bytes));
            same != paths.end() && same->second.starts_with('<')) {
            same->second = path;
        }
    }
    return paths;
}

bool has_specialized_length(const Shader& shader) {
    const auto in_any = [](const std::vector<Variable>& variables) {
        return std::ranges::any_of(variables, [](const Variable& variable) {
            return has_array_sized(variable.type, Sizing::Specialized);
        });
    };
    return in_any(shader.inputs) || in_any(shader.outputs) ||
           std::ranges::any_of(shader.blocks, [&](const Block& block) {
               return in_any(block.members) ||
                      std::ranges::count(block.array, Sizing::Specialized, &Dimension::sizing) > 0;
           });
}

/// Reads those of the stages that differ.
std::vector<RecordedModule> read_distinct(const Context& context, const capture::Recording& recording,
                                          const ModulePaths& paths, const std::set<capture::EventId>& stages,
                                          bool specializes) {
    std::vector<RecordedModule> modules;
    std::vector<FileJob> jobs;
    std::map<std::pair<std::string, std::string>, std::size_t> known;
    for (const capture::EventId id : stages) {
        const capture::ModuleStage& stage = recording.module_stages.at(id);
        const std::string& spirv = recording.modules.at(stage.module).spirv;
        StageChoice choice = stage.choice;
        if (!specializes) {
            choice.specialization.clear();
        }
        const auto [entry, is_new] = known.try_emplace({paths.at(spirv), wire::encode(choice)}, jobs.size());
        if (is_new) {
            jobs.push_back({.path = paths.at(spirv), .text = spirv, .stage_choice = std::move(choice)});
            modules.push_back({.spirv = spirv});
        }
        modules[entry->second].stages.push_back(id);
    }
    std::vector<FileResult> results = context.read(jobs);
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        modules[i].result = std::move(results[i].shaders.at(0));
        // A module that was not read has neither yet.
        const StageChoice& choice = recording.module_stages.at(modules[i].stages.front()).choice;
        modules[i].result.shader.stage = choice.stage;
        modules[i].result.shader.entry_point = choice.entry_point;
    }
    return modules;
}

} // namespace

std::vector<RecordedModule> read_recorded_modules(const Context& context,
                                                  const capture::Recording& recording) {
    std::set<capture::EventId> stages;
    for (const auto& [id, program] : recording.programs) {
        if (program.pipeline) {
            stages.insert(program.sources.begin(), program.sources.end());
        }
    }
    if (stages.empty()) {
        return {};
    }
    const ModulePaths paths = name_modules(recording, context.files());
    // One module may have thousands of specializations, which seldom matter here.
    std::vector<RecordedModule> modules = read_distinct(context, recording, paths, stages, false);
    stages.clear();
    std::erase_if(modules, [&](const RecordedModule& module) {
        const bool varies = has_specialized_length(module.result.shader);
        if (varies) {
            stages.insert(module.stages.begin(), module.stages.end());
        }
        return varies;
    });
    append(modules, read_distinct(context, recording, paths, stages, true));
    return modules;
}

} // namespace glslinspect::analysis
