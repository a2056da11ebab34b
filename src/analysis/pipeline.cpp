#include "analysis/pipeline.hpp"

#include "analysis/lock_file.hpp"
#include "analysis/read_shaders.hpp"
#include "analysis/stored_modules.hpp"
#include "analysis/unverified_blocks.hpp"
#include "lock/compare.hpp"
#include "report/saved_report.hpp"
#include "rules/check.hpp"
#include "source/discover/walk.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::analysis {
namespace {

void add_saved_reports(const Context& context, Analysis& analysis) {
    for (const std::string& file : context.request.driver_reports) {
        const std::string text = context.files().read_text(file, limits::stored_bytes);
        append(analysis.notices, report::add_saved_drivers(analysis.report, text, file));
    }
}

/// A misspelt common block would leave the real one unchecked. Only a run over the whole project can tell.
void note_missing_common_blocks(const config::Config& config, const Context& context, Analysis& analysis) {
    const std::vector<std::string>& paths = context.request.paths;
    const bool covers_project =
        paths == config.paths || std::ranges::any_of(paths, [&](const std::string& path) {
            return path_within(context.files().absolute(path), config.folder).has_value();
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

void note_unread_files(Analysis& analysis) {
    for (const Skipped& skipped : analysis.report.skipped) {
        if (skipped.is_unread) {
            analysis.notices.push_back(
                fmt::format("{} was not searched for shaders in full: {}", skipped.path, skipped.reason));
        }
    }
}

void note_unknown_rules(const Context& context, Analysis& analysis) {
    for (const Problem& problem : rules::unknown_rules_in_comments(analysis.report, context.files())) {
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

void add_read_backs(const Request& request, Drivers* drivers, Analysis& analysis) {
    for (Driver& driver : analysis.report.drivers) {
        driver.reads_back = true; // saved reports too
    }
    if (drivers != nullptr) {
        drivers->add_read_backs(analysis.report, request);
    }
    if (std::ranges::none_of(analysis.report.shaders, &Shader::has_opengl_blocks)) {
        analysis.notices.emplace_back("nothing was read back: --read-back covers only OpenGL blocks");
    }
}

} // namespace

Analysis analyze(const Context& context, Drivers* drivers) {
    const Request& request = context.request;
    config::Configs& configs = context.configs;
    Analysis analysis;
    // These come first, so that bad input does not wait for the shaders.
    std::optional<LockFile> lock = read_lock(context, analysis.notices);
    rules::validate(request.policy, configs);

    Report& report = analysis.report;
    const std::vector<DriverSource> sources = read_shaders(context, report);
    if (drivers != nullptr) {
        drivers->add_layouts(report, sources, request);
    }

    std::vector<config::ProgramFiles> listed_programs = request.programs;
    for (const config::Config* const config : configs.all()) {
        note_missing_common_blocks(*config, context, analysis);
        append(listed_programs, config->programs);
    }
    link::Programs programs = link::find_programs(report.shaders, listed_programs, context.files());
    if (request.links_programs && drivers != nullptr) {
        append(analysis.notices, drivers->add_links(report, sources, programs, request));
    }
    add_saved_reports(context, analysis);
    if (request.reads_back) {
        add_read_backs(request, drivers, analysis);
    }
    append(report.unchecked, unverified_blocks(report));
    check_report(context, std::move(lock), nullptr, {}, std::move(programs), analysis);
    return analysis;
}

void check_report(const Context& context, std::optional<LockFile> lock,
                  const capture::Observations* observations, RunStructs structs, link::Programs programs,
                  Analysis& analysis) {
    const Request& request = context.request;
    config::Configs& configs = context.configs;
    Report& report = analysis.report;
    rules::RunInputs inputs{.observations = observations};
    for (const config::Config* const config : configs.all()) {
        append(inputs.common_blocks, config->common_blocks);
    }
    inputs.is_allowed = [&](const Finding& finding) {
        return rules::is_allowed(finding, request.policy, configs);
    };
    if (lock) {
        lock::Comparison comparison = lock::compare_with_lock(report.shaders, lock->blocks,
                                                              {lock->path, context.files()}, request.paths);
        inputs.lock_path = lock->path;
        inputs.lock_has_pairs = std::ranges::any_of(
            lock->blocks, [](const lock::LockedBlock& block) { return !block.pairs.empty(); });
        inputs.lock_changes = std::move(comparison.changes);
        analysis.pairs = std::move(comparison.pairs);
        analysis.locked_blocks = std::move(lock->blocks);
    }
    if (observations == nullptr) {
        inputs.stale_modules = compare_stored_modules(context, report, analysis.notices);
    }
    inputs.host_mismatches = check_host_structs(context, observations, std::move(structs), analysis);
    inputs.host_pairs = report.host;
    rules::run_rules(report, inputs, std::move(programs));
    analysis.all_findings = report.findings;
    note_unconfirmed_ignores(analysis);
    note_unread_files(analysis);
    note_unknown_rules(context, analysis);

    keep_named_blocks(request.blocks, report);
    rules::validate(request.policy, configs); // again, with the configurations that the shaders brought in
    rules::finalize_findings(report, request.policy, configs);
}

void require_readable_size(std::string_view text, const std::string& name) {
    if (text.size() > limits::stored_bytes) {
        throw InputError(
            {name},
            fmt::format("the output would have {} MiB, and glslinspect reads at most {} MiB of one",
                        text.size() >> 20U, limits::stored_bytes >> 20U),
            "name fewer shaders, or fewer blocks with --block");
    }
}

} // namespace glslinspect::analysis
