#include "analysis/read_sokol.hpp"

#include "frontend/read_shaders.hpp"
#include "source/embedded/sokol_sections.hpp"
#include "source/embedded/splices.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::analysis {
namespace {

/// sokol-shdc compiles for Vulkan, whatever language it then translates to.
std::vector<frontend::ShaderResult> read_section(source::Expansion expansion, std::vector<source::Line> lines,
                                                 Stage stage, config::Settings settings) {
    expansion.lines = std::move(lines);
    settings.stage = stage;
    settings.version = Version{450, Profile::Core};
    settings.target = Environment::Vulkan;
    const auto names_language = [](const std::string& define) {
        return is_one_of(config::macro_name(define), {"SOKOL_GLSL", "SOKOL_HLSL", "SOKOL_MSL", "SOKOL_WGSL"});
    };
    const auto tests_language = [](const source::Line& line) {
        return line.text.find("SOKOL_") != std::string::npos;
    };
    if (std::ranges::none_of(settings.defines, names_language) &&
        std::ranges::none_of(settings.define_sets,
                             [&](const auto& set) { return std::ranges::any_of(set, names_language); }) &&
        std::ranges::any_of(expansion.lines, tests_language)) {
        settings.defines.emplace_back("SOKOL_GLSL");
        expansion.assumptions.emplace_back("SOKOL_GLSL is defined, as when sokol-shdc writes GLSL");
    }
    return frontend::read_units(
        source::make_units(std::make_shared<const source::Expansion>(std::move(expansion)), settings),
        {{Target::Vulkan}, frontend::TargetDecision::Basis::User});
}

} // namespace

FileResult read_sokol(const FileJob& job, const source::Expansion& expansion) {
    if (job.task == Task::Vote) {
        return {};
    }
    source::SokolFile file = source::split_sokol_sections(expansion);
    source::Expansion shared = expansion;
    shared.lines.clear();
    FileResult result;
    if (file.shaders.empty() && job.walked_folder.empty()) {
        return {.shaders = read_section(shared, std::move(file.unused), Stage::Vertex, job.settings)};
    }
    for (source::SokolShader& section : file.shaders) {
        if (job.settings.stage.value_or(section.stage) != section.stage) {
            continue;
        }
        for (frontend::ShaderResult& entry :
             read_section(shared, std::move(section.lines), section.stage, job.settings)) {
            entry.shader.container = Container::SokolSection;
            entry.shader.embedding = section.embedding;
            result.shaders.push_back(std::move(entry));
        }
    }
    if (file.shaders.empty()) {
        result.skip_reason = "it has only @block sections, so it is a header";
    } else if (result.shaders.empty() && job.settings.stage) {
        throw InputError({job.path},
                         fmt::format("the file has no {} section", to_string(*job.settings.stage)),
                         "remove --stage: the file marks its own stages");
    }
    result.unchecked = source::blocks_in(
        file.unused, expansion,
        {.cause = UncheckedBlock::Cause::NotRead, .reason = "no @vs, @fs or @cs section includes it"});
    return result;
}

} // namespace glslinspect::analysis
