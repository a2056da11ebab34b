#include "app/pipeline.hpp"

#include "app/drivers.hpp"
#include "app/host_check.hpp"
#include "app/lock_file.hpp"
#include "app/read_shaders.hpp"
#include "app/unverified_blocks.hpp"
#include "lock/compare.hpp"
#include "platform/files.hpp"
#include "report/saved_report.hpp"
#include "rules/check.hpp"
#include "source/discover/walk.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::app {
namespace {

void add_saved_reports(const std::vector<std::string>& files, Analysis& analysis) {
    for (const std::string& file : files) {
        const std::string text = platform::read_text(file, limits::stored_bytes);
        append(analysis.notices, report::add_saved_drivers(analysis.report, text, file));
    }
}

/// A misspelt common block would leave the real one unchecked. Only a run over the whole project can tell.
void note_missing_common_blocks(const config::Config& config, const std::vector<std::string>& paths,
                                Analysis& analysis) {
    const bool covers_project =
        paths == config.paths || std::ranges::any_of(paths, [&](const std::string& path) {
            return path_within(absolute_path(path), config.folder).has_value();
        });
    for (const std::string& name : config.common_blocks) {
        const auto declares_it = [&](const Shader& shader) {
            return std::ranges::find(shader.blocks, name, &Block::name) != shader.blocks.end();
        };
        if (covers_project && std::ranges::none_of(analysis.report.shaders, declares_it)) {
            analysis.notices.push_back(
                fmt::format("{}: no shader declares the common block {}", config.file, name));
        }
    }
}

/// An exported tree, as in a CI job without git, may have tracked files that .gitignore matches.
void note_unconfirmed_ignores(Analysis& analysis) {
    const std::vector<Skipped>& skipped = analysis.report.skipped;
    const auto count = std::ranges::count(skipped, source::ignored_outside_repository, &Skipped::reason);
    if (count > 0) {
        analysis.notices.push_back(fmt::format(
            "skipped {} that .gitignore matches, with no repository to show what is tracked; -v lists them",
            count_of(static_cast<std::size_t>(count), "path")));
    }
}

void note_unknown_rules(Analysis& analysis) {
    for (const Problem& problem : rules::unknown_rules_in_comments(analysis.report)) {
        analysis.notices.push_back(
            fmt::format("{}: warning: {}; {}", to_string(problem.at), problem.message, problem.hint));
    }
}

void keep_named_blocks(const std::vector<std::string>& names, Report& report) {
    if (names.empty()) {
        return;
    }
    std::vector<std::string_view> known;
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            known.push_back(block.name);
        }
        for (const Variable& declared : shader.structs) {
            known.push_back(declared.name);
        }
    }
    std::erase_if(report.unchecked,
                  [&](const UncheckedBlock& block) { return !contains(names, block.block); });
    for (const UncheckedBlock& block : report.unchecked) {
        known.push_back(block.block);
    }
    for (const std::string& name : names) {
        // The block may be in a shader that failed, whose error says more.
        if (!contains(known, name) && std::ranges::none_of(report.shaders, &Shader::may_lack_blocks)) {
            throw InputError({}, fmt::format("no shader has a block named {}", name),
                             did_you_mean(name, known));
        }
    }
    for (Shader& shader : report.shaders) {
        std::erase_if(shader.blocks, [&](const Block& block) { return !contains(names, block.name); });
        std::erase_if(shader.structs, [&](const Variable& one) { return !contains(names, one.name); });
    }
    std::erase_if(report.findings, [&](const Finding& finding) {
        return finding.rule != compile_error_rule && !contains(names, finding.block);
    });
}

} // namespace

Analysis analyze(const Request& request, config::Configs& configs) {
    Analysis analysis;
    // These come first, so that bad input does not wait for the shaders.
    rules::RunInputs inputs{
        .paths = request.paths, .programs = request.programs, .lock = read_lock(request, analysis.notices)};
    rules::validate(request.policy, configs);

    Drivers drivers(request.drivers, request.file_timeout); // they open while the shaders are read
    Report& report = analysis.report;
    const std::vector<DriverSource> sources = read_shaders(request, configs, report);
    drivers.add_layouts(report, sources, request);

    for (const config::Config* const config : configs.all()) {
        note_missing_common_blocks(*config, request.paths, analysis);
        append(inputs.programs, config->programs);
        append(inputs.common_blocks, config->common_blocks);
    }
    link::Programs programs = link::find_programs(report.shaders, inputs.programs);
    if (request.links_programs && !request.drivers.empty()) {
        const LinkJobs jobs(report.shaders, sources, programs, inputs.programs);
        append(analysis.notices, drivers.add_links(report, jobs, request));
    }
    add_saved_reports(request.driver_reports, analysis);
    if (request.reads_back) {
        drivers.add_read_backs(report, request);
        if (std::ranges::none_of(report.shaders, &Shader::has_opengl_blocks)) {
            analysis.notices.emplace_back("nothing was read back: --read-back covers only OpenGL blocks");
        }
    }
    append(report.unchecked, unverified_blocks(report));
    inputs.is_allowed = [&](const Finding& finding) {
        return rules::is_allowed(finding, report, request.policy, configs);
    };
    if (inputs.lock) {
        analysis.locked_blocks = inputs.lock->blocks;
        analysis.pairs =
            lock::stored_pairs(report.shaders, inputs.lock->blocks, inputs.lock->path, request.paths);
    }
    inputs.host_mismatches =
        check_host_structs(request, configs, report, analysis.pairs, analysis.host_errors);
    inputs.host_pairs = report.host;
    rules::run_rules(report, inputs, std::move(programs));
    analysis.all_findings = report.findings;
    note_unconfirmed_ignores(analysis);
    note_unknown_rules(analysis);

    keep_named_blocks(request.blocks, report);
    rules::validate(request.policy, configs); // again, with the configurations that the shaders brought in
    rules::finalize_findings(report, request.policy, configs);
    return analysis;
}

} // namespace glslinspect::app
