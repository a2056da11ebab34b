#include "link/programs.hpp"

#include "link/embedded_programs.hpp"
#include "link/entry_points.hpp"
#include "link/guessed_programs.hpp"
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

/// A path cannot say which of a file's literals or sections is meant.
void require_one_shader_per_stage(const Location& listed_at, const Indices& file,
                                  const std::vector<Shader>& shaders) {
    std::map<std::optional<Stage>, Location> starts;
    for (const Shader* const shader : stages_of(file, shaders)) {
        if (shader->embedding && shader->has_main &&
            starts.try_emplace(shader->stage, shader->embedding->at).first->second != shader->embedding->at) {
            throw InputError(listed_at,
                             "a program lists " + shader->path + ", which has several shaders of one stage");
        }
    }
}

/// Returns the files that they list.
std::set<Path> add_declared_programs(const std::vector<config::ProgramFiles>& declared,
                                     const std::map<Path, Indices>& by_file,
                                     const std::vector<Shader>& shaders, std::vector<Program>& programs,
                                     const vfs::FileSystem& files) {
    std::set<Path> declared_files;
    for (const config::ProgramFiles& listed : declared) {
        Indices group;
        bool is_complete = true; // without one of its stages, a program would show false mismatches
        for (const std::string& path : listed.paths) {
            const auto file = by_file.find(files.absolute(path));
            if (file != by_file.end()) {
                require_one_shader_per_stage(listed.at, file->second, shaders);
                std::ranges::copy_if(file->second, std::back_inserter(group), [&](std::size_t i) {
                    return !shaders[i].embedding || shaders[i].has_main;
                });
                declared_files.insert(file->first);
            } else if (!files.is_regular_file(path)) {
                throw InputError(listed.at, "a program lists " + path + ", which is not a file");
            }
            is_complete &= file != by_file.end();
        }
        if (is_complete && !group.empty()) {
            add_programs(join(listed.paths, " + "), group, shaders, programs);
        }
    }
    return declared_files;
}

} // namespace

Programs find_programs(const std::vector<Shader>& shaders, const std::vector<config::ProgramFiles>& declared,
                       const vfs::FileSystem& files) {
    std::map<Path, Indices> by_file;
    for (std::size_t i = 0; i < shaders.size(); ++i) {
        by_file[files.absolute(shaders[i].path)].push_back(i);
    }
    std::vector<Program> programs;
    const std::set<Path> declared_files = add_declared_programs(declared, by_file, shaders, programs, files);

    Indices ungrouped;
    for (const auto& [file, group] : by_file) {
        Indices pipeline;
        const bool is_grouped = declared_files.contains(file) || shaders[group.front()].embedding;
        for (const std::size_t i : is_grouped ? Indices() : group) {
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
    Programs result = guess_programs(ungrouped, shaders, files);
    std::set<Indices> seen;
    for (Program& program : programs) {
        if (seen.insert(program.shaders).second) {
            LinkResult linked = link_stages(stages_of(program.shaders, shaders));
            result.accepted.push_back({std::move(program), std::move(linked)});
        }
    }
    Programs embedded = link_embedded_programs(shaders);
    for (std::vector<LinkedProgram>* const list : {&embedded.accepted, &embedded.rejected}) {
        std::erase_if(*list, [&](const LinkedProgram& linked) {
            return declared_files.contains(files.absolute(linked.result.stages.front()->path));
        });
    }
    append(result.accepted, std::move(embedded.accepted));
    append(result.rejected, std::move(embedded.rejected));
    const auto by_shaders = [](const LinkedProgram& a, const LinkedProgram& b) {
        return a.program.shaders < b.program.shaders;
    };
    for (LinkedProgram& linked : result.accepted) {
        linked.is_listed = !declared_files.empty() &&
                           declared_files.contains(files.absolute(linked.result.stages.front()->path));
    }
    std::ranges::sort(result.accepted, by_shaders);
    std::ranges::sort(result.rejected, by_shaders);
    return result;
}

} // namespace glslinspect::link
