#include "analysis/read_shaders.hpp"

#include "analysis/define_hints.hpp"
#include "analysis/inputs.hpp"
#include "analysis/lone_headers.hpp"
#include "analysis/targets.hpp"
#include "analysis/unchecked_blocks.hpp"
#include "source/stage_names.hpp"
#include "util/text.hpp"

#include <set>

namespace glslinspect::analysis {
namespace {

bool compiles(const FileResult& result) {
    return std::ranges::all_of(result.shaders, [](const frontend::ShaderResult& entry) {
        return entry.shader.status == Status::Ok;
    });
}

/// A file with `main` may still be only a part, which its includers complete with macros and types.
void skip_included_parts(const std::vector<FileJob>& jobs, std::vector<FileResult>& results,
                         const vfs::FileSystem& files) {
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
        included.insert(files.identity(path));
    }
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const bool seems_a_part = !results[i].has_own_version &&
                                  (!compiles(results[i]) || !source::stage_from_extension(jobs[i].path));
        if (!jobs[i].walked_folder.empty() && !results[i].shaders.empty() && seems_a_part &&
            included.contains(files.identity(jobs[i].path))) {
            results[i] = {.skip_reason = "it has no #version and is included by other shaders"};
        }
    }
}

Finding error_in(const Shader& shader, Problem problem) {
    Finding finding = compile_error(std::move(problem), !shader.may_lack_blocks());
    finding.shader = shader.path;
    return finding;
}

void add_file(const FileJob& job, FileResult result, Report& report, std::vector<DriverSource>& sources) {

    append(report.unchecked, std::move(result.unchecked));
    const std::size_t shaders_before = report.shaders.size();
    for (frontend::ShaderResult& entry : result.shaders) {
        Shader& shader = entry.shader;
        if (job.reads_header) {
            shader.container = Container::Header;
            shader.is_incidental = true;
        }
        append(report.unchecked, std::move(entry.unchecked));
        // The blocks that a module loses have no names to be listed under.
        const bool is_accepted = job.settings.allows_unchecked_blocks.value_or(false) && !shader.is_spirv();
        for (Problem& problem :
             shader.is_incidental || is_accepted ? std::vector<Problem>() : std::move(entry.problems)) {
            report.findings.push_back(error_in(shader, std::move(problem)));
        }
        if (!shader.is_incidental || shader.status != Status::Failed) {
            shader.environment =
                shader.environment == Environment::WebGL2 ? shader.environment : job.settings.target;
            shader.project_limits = job.settings.limits;
            report.shaders.push_back(std::move(shader));
            sources.push_back(std::move(entry.driver_source));
        }
    }
    if (job.reads_header && report.shaders.size() == shaders_before) {
        result.skip_reason = "it is a header that does not compile by itself";
    }
    if (!result.skip_reason.empty()) {
        report.skipped.push_back({job.path, result.skip_reason, result.is_unread});
    }
}

} // namespace

std::vector<FileResult> read_files(std::vector<FileJob>& jobs, const Context& context) {
    std::vector<FileResult> results = context.read(jobs);
    read_lone_headers(jobs, results, context);
    read_undecided(jobs, results, context);
    mark_opengl_modules(jobs, results, context);
    skip_included_parts(jobs, results, context.files());
    return results;
}

std::vector<DriverSource> read_shaders(const Context& context, Report& report) {
    Inputs inputs = find_inputs(context);
    std::vector<FileResult> results = read_files(inputs.jobs, context);
    add_define_hints(inputs.jobs, results, context, [&](const frontend::ShaderResult& entry) {
        return context.request.wants_define_hints &&
               !rules::is_allowed(error_in(entry.shader, entry.problems.front()), context.request.policy,
                                  context.configs);
    });

    report.skipped = std::move(inputs.skipped);
    std::vector<DriverSource> sources;
    for (std::size_t i = 0; i < results.size(); ++i) {
        add_file(inputs.jobs[i], std::move(results[i]), report, sources);
    }
    report.unchecked = without_layout_anywhere(std::move(report.unchecked), report.shaders, context.files());
    for (Problem& problem : inputs.problems) {
        report.findings.push_back(compile_error(std::move(problem)));
    }
    std::ranges::stable_sort(report.skipped, {}, &Skipped::path);
    return sources;
}

} // namespace glslinspect::analysis
