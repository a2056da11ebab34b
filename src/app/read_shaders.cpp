#include "app/read_shaders.hpp"

#include "app/inputs.hpp"
#include "app/targets.hpp"
#include "source/stage_names.hpp"
#include "util/text.hpp"

#include <set>

namespace glslinspect::app {
namespace {

bool compiles(const FileResult& result) {
    return std::ranges::all_of(result.shaders, [](const frontend::ShaderResult& entry) {
        return entry.shader.status == Status::Ok;
    });
}

/// A file with `main` may still be only a part, which its includers complete with macros and types.
void skip_included_parts(const std::vector<FileJob>& jobs, std::vector<FileResult>& results) {
    std::set<std::string> paths;
    for (const FileResult& result : results) {
        for (const frontend::ShaderResult& entry : result.shaders) {
            if (entry.shader.status == Status::Ok) {
                paths.insert(entry.shader.includes.begin(), entry.shader.includes.end());
            }
        }
    }
    std::set<std::string> included;
    for (const std::string& path : paths) {
        included.insert(identity_of(path));
    }
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const bool seems_a_part = !results[i].has_own_version &&
                                  (!compiles(results[i]) || !source::stage_from_extension(jobs[i].path));
        if (!jobs[i].walked_folder.empty() && !results[i].shaders.empty() && seems_a_part &&
            included.contains(identity_of(jobs[i].path))) {
            results[i] = {.skip_reason = "it has no #version and is included by other shaders"};
        }
    }
}

} // namespace

std::vector<DriverSource> read_shaders(const Request& request, config::Configs& configs, Report& report) {
    Inputs inputs = find_inputs(request, configs);
    Readers readers(request.jobs, request.file_timeout);
    std::vector<FileResult> results = readers.read(inputs.jobs, request.progress);
    read_undecided(inputs.jobs, results, readers, request, configs);
    mark_opengl_modules(inputs.jobs, results);
    skip_included_parts(inputs.jobs, results);

    report.skipped = std::move(inputs.skipped);
    std::vector<DriverSource> sources;
    for (std::size_t i = 0; i < results.size(); ++i) {
        if (!results[i].skip_reason.empty()) {
            report.skipped.push_back({inputs.jobs[i].path, results[i].skip_reason});
        }
        if (const std::optional<std::string>& bytes = inputs.jobs[i].bytes) {
            report.standard_input = *bytes;
        }
        append(report.unchecked, std::move(results[i].unchecked));
        for (frontend::ShaderResult& entry : results[i].shaders) {
            append(report.unchecked, std::move(entry.unchecked));
            if (entry.shader.is_incidental && entry.shader.status == Status::Failed) {
                continue;
            }
            if (entry.shader.is_incidental) {
                entry.problems.clear();
            }
            for (Problem& problem : entry.problems) {
                report.findings.push_back(compile_error(std::move(problem), !entry.shader.may_lack_blocks()));
            }
            entry.shader.environment = inputs.jobs[i].settings.target;
            entry.shader.project_limits = inputs.jobs[i].settings.limits;
            report.shaders.push_back(std::move(entry.shader));
            sources.push_back(std::move(entry.driver_source));
        }
    }
    for (Problem& problem : inputs.problems) {
        report.findings.push_back(compile_error(std::move(problem)));
    }
    std::ranges::stable_sort(report.skipped, {}, &Skipped::path);
    return sources;
}

} // namespace glslinspect::app
