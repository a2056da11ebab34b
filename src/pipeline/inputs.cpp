#include "pipeline/inputs.hpp"

#include "source/language.hpp"
#include "source/walk.hpp"
#include "system/files.hpp"

namespace glslinspect::pipeline {

using source::Path;

FileJob job_for(const std::string& path, const std::string& walked_folder, const Request& request,
                source::Configs& configs) {
    source::Settings configured = configs.nearest(Path(path).parent_path()).settings_for(path);
    if (request.ignore_configured_target) {
        configured.target.reset();
    }
    return {.path = path,
            .walked_folder = walked_folder,
            .settings = overlay(std::move(configured), request.flags)};
}

Inputs find_inputs(const Request& request, source::Configs& configs) {
    const source::WalkFilters filters{
        .wants = source::may_be_shader,
        .excludes = [&](const Path& path, bool is_folder) -> std::optional<std::string> {
            const source::Config& config = configs.nearest(path.parent_path());
            return config.excludes(path, is_folder) ? std::optional(config.file + " excludes it")
                                                    : std::nullopt;
        }};

    Inputs inputs;
    std::map<std::string, std::size_t> known;
    const auto add = [&](const std::string& path, const std::string& walked_folder) {
        const auto [entry, is_new] =
            known.try_emplace(source::absolute_path(path).string(), inputs.jobs.size());
        if (is_new) {
            inputs.jobs.push_back(job_for(path, walked_folder, request, configs));
        } else if (walked_folder.empty()) {
            inputs.jobs[entry->second].walked_folder.clear();
        }
        return is_new;
    };
    for (const std::string& path : request.paths) {
        std::error_code ignored;
        if (path == "-") {
            if (const std::string name(source::standard_input_name); add(name, "")) {
                inputs.jobs.back().bytes = system::read_standard_input(name);
            }
        } else if (!std::filesystem::is_directory(path, ignored)) {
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

} // namespace glslinspect::pipeline
