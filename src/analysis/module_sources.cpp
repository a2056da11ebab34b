#include "analysis/module_sources.hpp"

#include "analysis/source_places.hpp"
#include "link/compiled_from.hpp"
#include "source/detect/language.hpp"
#include "source/file_kinds.hpp"
#include "source/stage_names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::analysis {
namespace {

constexpr std::size_t max_source_candidates = 500;

using link::declares;

/// Calls `visit` with each declaration of the module and its counterpart, for as long as there is one. The
/// source may have more, since optimizers drop what is unused.
template <class Visit>
bool pair_declarations(Shader& module, const Shader& source, Visit visit) {
    const auto pair = [&](auto list) {
        return std::ranges::all_of(module.*list, [&](auto& compiled) {
            const auto declared =
                std::ranges::find_if(source.*list, [&](const auto& one) { return declares(one, compiled); });
            if (declared != (source.*list).end()) {
                visit(compiled, *declared);
            }
            return declared != (source.*list).end();
        });
    };
    return module.stage == source.stage && pair(&Shader::blocks) && pair(&Shader::inputs) &&
           pair(&Shader::outputs) && pair(&Shader::spec_constants);
}

void take_names(std::vector<Field>& compiled, const std::vector<Field>& declared) {
    for (std::size_t i = 0; i < compiled.size(); ++i) {
        compiled[i].name = declared[i].name;
        compiled[i].type = declared[i].type;
        take_names(compiled[i].members, declared[i].members);
    }
}

void take_names(Variable& compiled, const Variable& declared) {
    compiled.name = declared.name;
    compiled.is_unnamed = false;
    compiled.at = declared.at;
    compiled.type.name = declared.type.name;
    compiled.type.scalar = declared.type.scalar;
    for (std::size_t i = 0; i < compiled.type.members.size(); ++i) {
        take_names(compiled.type.members[i], declared.type.members[i]);
    }
}

void take_names(Block& compiled, const Block& declared) {
    compiled.name = declared.name;
    compiled.instance = declared.instance;
    compiled.is_unnamed = false;
    compiled.at = declared.at;
    for (std::size_t i = 0; i < compiled.members.size(); ++i) {
        take_names(compiled.members[i], declared.members[i]);
    }
    for (Layout& layout : compiled.layouts) {
        take_names(layout.members, declared.computed().members);
    }
}

void take_names(SpecConstant& compiled, const SpecConstant& declared) {
    compiled = declared;
}

std::string first_word_of(const std::string& path) {
    const std::string name = Path(path).filename();
    return name.substr(0, name.find('.'));
}

/// Compiling a whole tree takes long. So these are the files with a module's name, and then those that have
/// the name of a member of its blocks.
std::vector<std::string> possible_sources(const std::vector<const Shader*>& modules,
                                          const vfs::FileSystem& files) {
    std::set<std::optional<Stage>> stages{std::nullopt};
    std::set<std::string> file_names;
    std::set<std::string_view> member_names;
    bool lacks_names = false;
    for (const Shader* const module : modules) {
        stages.insert(module->stage);
        file_names.insert(first_word_of(module->path));
        for (const Block& block : module->blocks) {
            lacks_names |= block.members.empty() || block.members.front().is_unnamed;
            std::ranges::transform(block.members, std::inserter(member_names, member_names.end()),
                                   &Variable::name);
        }
    }
    std::vector<std::string> paths = nearby_files(
        [&](const Path& path) {
            return source::has_glsl_extension(path) && stages.contains(source::stage_from_extension(path));
        },
        files);
    const auto others = std::stable_partition(paths.begin(), paths.end(), [&](const std::string& path) {
        return file_names.contains(first_word_of(path));
    });
    const auto has_no_member = [&](const std::string& path) {
        return !lacks_names &&
               std::ranges::none_of(words_of(files.start_of_text(path)),
                                    [&](std::string_view word) { return member_names.contains(word); });
    };
    paths.erase(std::remove_if(others, paths.end(), has_no_member), paths.end());
    paths.resize(std::min(paths.size(), max_source_candidates));
    return paths;
}

} // namespace

ModuleSources::ModuleSources(const Context& context, const std::vector<const Shader*>& modules) {
    std::vector<FileJob> jobs;
    for (const std::string& path : possible_sources(modules, context.files())) {
        try {
            jobs.push_back(context.job_for(path, "."));
            jobs.back().fallback_target = {Target::Vulkan, "for the running program"};
        } catch (const InputError&) {
            // A broken configuration must not cost the recording.
        }
    }

    for (FileResult& file : context.executor.run(jobs, context.request.progress)) {
        for (frontend::ShaderResult& result : file.shaders) {
            if (result.shader.status != Status::Failed && result.shader.target == Target::Vulkan) {
                sources_.push_back(std::move(result.shader));
            }
        }
    }
}

void ModuleSources::adopt_source(Shader& module) const {
    std::map<std::string, const Shader*> fitting; // by path, since a file is read once for each define set
    for (const Shader& source : sources_) {
        if (pair_declarations(module, source, [](auto&, auto&) {})) {
            fitting.try_emplace(source.path, &source);
        }
    }
    const auto has_other_name = [&](const auto& entry) {
        return first_word_of(entry.first) != first_word_of(module.path);
    };
    if (!std::ranges::all_of(fitting, has_other_name)) {
        std::erase_if(fitting, has_other_name);
    }
    if (fitting.size() != 1 || module.status != Status::Ok ||
        (module.blocks.empty() && has_other_name(*fitting.begin()))) {
        return;
    }
    const Shader& source = *fitting.begin()->second;
    module.assumptions.push_back(
        fmt::format("{} is compiled from this file, which declares all that it does", module.path));
    SourcePlace{source.path}.move_into_file(module);
    pair_declarations(module, source,
                      [](auto& compiled, const auto& declared) { take_names(compiled, declared); });
}

} // namespace glslinspect::analysis
