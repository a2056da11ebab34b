#include "init/init.hpp"

#include "analysis/pipeline.hpp"
#include "config/config_reader.hpp"
#include "init/config_text.hpp"
#include "init/failing_files.hpp"
#include "init/include_spelling.hpp"
#include "init/needed_defines.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::init {
namespace {

/// The working folder, so that `check` finds the file there, unless `folder` belongs to another project.
std::string new_config_file(const std::string& folder, const vfs::FileSystem& files) {
    if (!files.is_folder(folder)) {
        throw InputError({folder}, files.exists(folder) ? "this is not a folder" : "there is no such folder",
                         "name the folder that has the shaders");
    }
    const std::optional<Path> repository = files.nearest_folder_with(folder, ".git");
    const bool is_this_project = path_within(files.absolute("."), files.absolute(folder)) &&
                                 repository == files.nearest_folder_with(".", ".git");
    const std::string name(config::config_file_name);
    std::string file = is_this_project ? name : files.tidy(Path(folder) / name);
    const std::optional<Path> earlier = files.nearest_folder_with(folder, name);
    // Configurations are not merged, so a new one would also hide one further up.
    if (files.is_link(file) || (earlier && (!repository || path_within(*repository, *earlier)))) {
        throw InputError({files.is_link(file) ? file : files.in_style_of(*earlier / name, folder)},
                         "a configuration exists already, and init never replaces one",
                         "edit it, or move it away and run init again");
    }
    return file;
}

config::Configs configs_with(const Plan& plan) {
    config::Configs configs(*plan.file_system);
    configs.assume(config::parse_config(config_text(plan), plan.file, *plan.file_system));
    return configs;
}

/// What `check` would find with the plan as its configuration, and no driver.
struct Outcome {
    Outcome(const Plan& plan, const analysis::Request& request, analysis::Executor& executor) {
        config::Configs configs = configs_with(plan);
        analysis::Analysis analysis = analysis::analyze({request, configs, executor});
        report = std::move(analysis.report);
        for (const Finding& finding : analysis.all_findings) {
            const std::string& file = finding.shader.empty() ? finding.at.file : finding.shader;
            if (finding.rule == compile_error_rule &&
                configs.nearest(Path(file).parent()).file == plan.file &&
                !rules::is_allowed(finding, request.policy, configs)) {
                compile_errors.push_back(finding);
            }
        }
    }

    Report report;
    std::vector<Finding> compile_errors; ///< one for each shader that an error stops
};

using NamedPlaces = std::set<std::pair<Location, std::string>>;

NamedPlaces blocks_in(const Report& report) {
    NamedPlaces blocks;
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            if (block.in_memory()) {
                blocks.emplace(block.at, block.name);
            }
        }
    }
    return blocks;
}

Outcome add_needed_settings(Plan& plan, const analysis::Request& request, analysis::Executor& executor) {
    const Plan plain = plan;
    {
        config::Configs configs = configs_with(plan);
        Survey survey({request, configs, executor}, plan);
        find_include_spelling(survey, plan);
        find_needed_defines(survey, plan);
    }
    Outcome outcome(plan, request, executor);
    const auto found = plan.additions.begin() + static_cast<std::ptrdiff_t>(plain.additions.size());
    // The top level also applies to headers and literals, which the survey leaves out.
    if (std::any_of(found, plan.additions.end(), [](const Addition& one) { return one.is_for_all; }) &&
        !std::ranges::includes(blocks_in(outcome.report),
                               blocks_in(Outcome(plain, request, executor).report))) {
        std::for_each(found, plan.additions.end(), [](Addition& one) { one.is_for_all = false; });
        return {plan, request, executor};
    }
    return outcome;
}

void add_flags(const config::Settings& flags, Plan& plan) {
    config::Settings others = flags;
    others.defines.clear();
    const std::string reason = "From init's command line.";
    if (!others.include_dirs.empty() || !others.preamble.empty() || others.version || others.target) {
        plan.additions.push_back({.settings = others, .reason = reason, .is_for_all = true});
    }
    if (!flags.defines.empty()) {
        plan.additions.push_back(
            {.settings = {.defines = flags.defines}, .reason = reason, .is_for_all = true});
    }
}

} // namespace

Plan make_plan(analysis::Request request, const vfs::FileSystem& files, analysis::Executor& executor) {
    Plan plan{.file_system = &files,
              .file = new_config_file(request.paths.front(), files),
              .path = request.paths.front()};
    add_flags(std::exchange(request.flags, {}), plan);

    request.wants_define_hints = false;

    const Outcome outcome = add_needed_settings(plan, request, executor);
    if (outcome.report.shaders.empty()) {
        throw InputError(
            {plan.path},
            outcome.report.unchecked.empty() ? "no shaders were found, so no configuration was written"
                                             : "no shader could be read, so no configuration was written",
            outcome.report.unchecked.empty()
                ? ""
                : "`glslinspect check` gives the reasons; pass init the flags that they ask for");
    }
    append(plan.suggestions, suggest_define_sets(outcome.report, plan));
    plan.failing = group_failing_files(outcome.compile_errors, plan);

    return plan;
}

std::vector<std::string> describe(const Plan& plan) {
    std::vector<std::string> lines;
    for (const Addition& addition : plan.additions) {
        const config::Settings& settings = addition.settings;
        const std::string scope =
            addition.is_for_all ? "all shaders" : count_of(addition.files.size(), "file");
        if (!settings.defines.empty()) {
            lines.push_back(fmt::format("defines {} for {}", list_in_words(settings.defines), scope));
        } else if (!settings.include_pattern.empty()) {
            lines.push_back(fmt::format("reads {} as an include in {}", settings.include_pattern, scope));
        }
    }
    std::size_t allowed = 0;
    std::size_t excluded = 0;
    for (const FailingFiles& group : plan.failing) {
        (group.treatment == FailingFiles::Treatment::Exclude ? excluded : allowed) += group.files.size();
    }
    if (allowed > 0) {
        lines.push_back("allows compile errors in " + count_of(allowed, "file"));
    }
    if (excluded > 0) {
        lines.push_back(fmt::format("excludes {} that cannot be listed", count_of(excluded, "folder")));
    }
    if (!plan.suggestions.empty()) {
        lines.emplace_back("suggests define sets in comments, with which more blocks would be checked");
    }
    return lines;
}

} // namespace glslinspect::init
