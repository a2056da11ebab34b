#include "app/inputs.hpp"

#include "platform/files.hpp"
#include "source/detect/language.hpp"
#include "source/discover/walk.hpp"
#include "source/embedded/other_files.hpp"

namespace glslinspect::app {

FileJob job_for(const std::string& path, const std::string& walked_folder, const Request& request,
                config::Configs& configs) {
    config::Settings configured = configs.nearest(Path(path).parent()).settings_for(path);
    if (request.ignore_configured_target) {
        configured.target.reset();
    }
    return {.path = path,
            .walked_folder = walked_folder,
            .settings = overlay(std::move(configured), request.flags),
            .reads_structs = request.reads_structs};
}

Inputs find_inputs(const Request& request, config::Configs& configs) {
    const source::WalkFilters filters{
        .wants = [](const Path& path) { return source::may_be_shader(path) || source::holds_glsl(path); },
        .excludes = [&](const Path& path, bool is_folder) -> std::optional<std::string> {
            const config::Config& config = configs.nearest(path.parent());
            return config.excludes(path, is_folder) ? std::optional(config.file + " excludes it")
                                                    : std::nullopt;
        }};

    Inputs inputs;
    std::map<std::string, std::size_t> known;
    const auto add = [&](const std::string& path, const std::string& walked_folder) {
        const auto [entry, is_new] = known.try_emplace(absolute_path(path).string(), inputs.jobs.size());
        if (is_new) {
            inputs.jobs.push_back(job_for(path, walked_folder, request, configs));
        } else if (walked_folder.empty()) {
            inputs.jobs[entry->second].walked_folder.clear();
        }
        return is_new;
    };
    for (const std::string& path : request.paths) {
        if (path == "-") {
            if (const std::string name(standard_input_name); add(name, "")) {
                inputs.jobs.back().bytes = platform::read_standard_input(name);
            }
        } else if (!platform::is_folder(path)) {
            add(path, "");
        } else {
            const source::Walk walk = source::walk(path, filters);
            for (const std::string& file : walk.files) {
                add(file, path);
            }
            inputs.skipped.insert(inputs.skipped.end(), walk.skipped.begin(), walk.skipped.end());
            inputs.problems.insert(inputs.problems.end(), walk.problems.begin(), walk.problems.end());
        }
    }
    return inputs;
}

} // namespace glslinspect::app
