#include "link/programs.hpp"

#include "link/entry_points.hpp"
#include "link/guessed_programs.hpp"
#include "platform/path.hpp"
#include "util/text.hpp"

#include <map>
#include <set>

namespace glslinspect::link {
namespace {

/// Adds one program per define set, unless one of its shaders failed to compile.
void add_programs(const std::string& name, const Indices& group, const std::vector<Shader>& shaders,
                  std::vector<Program>& programs) {
    for (Indices& variant : split_by_define_set(group, shaders)) {
        if (std::ranges::none_of(variant, [&](std::size_t i) { return !shaders[i].can_link(); })) {
            std::ranges::stable_sort(variant, {}, [&](std::size_t i) { return shaders[i].stage; });
            // A ray tracing pipeline takes any number of entry points of one stage.
            const bool takes_all = is_ray_tracing(shaders[variant.front()].stage.value_or(Stage::Vertex));
            for (const Indices& chosen :
                 takes_all ? std::vector<Indices>{variant} : split_by_entry_point(variant, shaders)) {
                programs.push_back({name, chosen, chosen.size() < variant.size()});
            }
        }
    }
}

} // namespace

Programs find_programs(const std::vector<Shader>& shaders,
                       const std::vector<config::ProgramFiles>& declared) {
    std::map<Path, Indices> by_file;
    for (std::size_t i = 0; i < shaders.size(); ++i) {
        by_file[absolute_path(shaders[i].path)].push_back(i);
    }
    std::vector<Program> programs;
    std::set<Path> declared_files;
    for (const config::ProgramFiles& files : declared) {
        Indices group;
        bool is_complete = true; // without one of its stages, a program would show false mismatches
        for (const std::string& path : files.paths) {
            const auto file = by_file.find(absolute_path(path));
            if (file != by_file.end()) {
                group.insert(group.end(), file->second.begin(), file->second.end());
                declared_files.insert(file->first);
            } else if (!platform::is_regular_file(path)) {
                throw InputError(files.at, "a program lists " + path + ", which is not a file");
            }
            is_complete &= file != by_file.end();
        }
        if (is_complete && !group.empty()) {
            add_programs(join(files.paths, " + "), group, shaders, programs);
        }
    }

    Indices ungrouped;
    for (const auto& [file, group] : by_file) {
        Indices pipeline;
        for (const std::size_t i : declared_files.contains(file) ? Indices() : group) {
            if (shaders[i].stage == Stage::Compute && shaders[i].has_main) {
                programs.push_back({shaders[i].path, {i}});
            } else if (shaders[i].stage && (shaders[i].has_main || shaders[i].status == Status::Failed)) {
                pipeline.push_back(i);
            }
        }
        if (std::ranges::any_of(pipeline, [&](std::size_t i) {
                return shaders[i].stage != shaders[pipeline.front()].stage;
            })) {
            add_programs(shaders[pipeline.front()].path, pipeline, shaders, programs);
        } else {
            ungrouped.insert(ungrouped.end(), pipeline.begin(), pipeline.end());
        }
    }
    Programs result = guess_programs(ungrouped, shaders);
    std::set<Indices> seen;
    for (Program& program : programs) {
        if (seen.insert(program.shaders).second) {
            LinkResult linked = link_stages(stages_of(program.shaders, shaders));
            result.accepted.push_back({std::move(program), std::move(linked)});
        }
    }
    const auto by_shaders = [](const LinkedProgram& a, const LinkedProgram& b) {
        return a.program.shaders < b.program.shaders;
    };
    std::ranges::sort(result.accepted, by_shaders);
    std::ranges::sort(result.rejected, by_shaders);
    return result;
}

} // namespace glslinspect::link
