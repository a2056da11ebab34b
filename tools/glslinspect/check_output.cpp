#include "check_output.hpp"

#include "native/platform/environment.hpp"
#include "report/findings_text.hpp"
#include "report/github.hpp"
#include "report/host_pairs.hpp"
#include "report/json_report.hpp"
#include "report/sarif.hpp"
#include "report/summary.hpp"
#include "repository.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::cli {
namespace {

std::vector<Finding> with_repository_paths(std::vector<Finding> findings) {
    std::map<std::string, std::string> paths;
    const auto convert = [&](Location& at) {
        const auto [entry, is_new] = paths.try_emplace(at.file);
        if (is_new) {
            entry->second = path_in_repository(at.file);
        }
        at.file = entry->second;
    };
    for (Finding& finding : findings) {
        convert(finding.at);
        for (RelatedPlace& place : finding.related) {
            convert(place.at);
        }
    }
    return findings;
}

std::string sarif_text(const analysis::Analysis& analysis, Exit exit) {
    report::SarifRun run{.tool_version = GLSLINSPECT_VERSION,
                         .is_complete = exit != Exit::Incomplete,
                         .notices = analysis.notices};
    for (const rules::Rule* const rule : rules::all_rules()) {
        run.rules.push_back({rule->name, rule->severity, rule->summary, rule->explanation});
    }
    return report::sarif({.findings = with_repository_paths(analysis.report.findings)}, run);
}

/// The findings that fail the check are still shown in full.
std::string check_overview(const Report& report, const Options& options, const report::Style& style) {
    std::vector<Finding> failing = report.findings;
    std::erase_if(failing, [&](const Finding& finding) {
        return finding.severity < (options.strict ? Severity::Warning : Severity::Error);
    });
    return report::blocks_overview(report, report::distinct_blocks(report), summary_rows(), style) +
           report::findings_text(failing, report::Headline::OneLine, style) +
           report::findings_by_rule(report.findings, style);
}

std::string watched(const RunSummary& run) {
    return fmt::format("watched {}{}{}; ", count_of(run.draws, "draw"),
                       run.dispatches == 0 ? ""
                                           : fmt::format(" and {} dispatch{}", run.dispatches,
                                                         run.dispatches == 1 ? "" : "es"),
                       run.frames == 0 ? "" : " in " + count_of(run.frames, "frame"));
}

} // namespace

bool has_document_format(const Options& options) {
    return options.format == "json" || options.format == "sarif";
}

std::string document_for(const analysis::Analysis& analysis, Exit exit, const Options& options) {
    return options.format == "json" ? json_text(analysis.report) : sarif_text(analysis, exit);
}

std::string findings_for(const Report& report, const Options& options, const report::Style& style) {
    std::string text;
    if (options.format == "github") {
        for (const Finding& finding : with_repository_paths(report.findings)) {
            text += report::github_annotation(finding);
        }
    } else {
        text = report::without_ci_commands(
            options.summary ? check_overview(report, options, style)
                            : report::findings_text(report.findings, report::Headline::OneLine, style));
    }
    return text + report::without_ci_commands(report::host_pairs_text(report));
}

std::string check_summary(const Report& report, Exit exit) {
    const std::string_view outcome = exit == Exit::Findings ? "failed" : "passed";
    const bool all_were_read = report.skipped.empty() && report.count(Status::Ok) == report.shaders.size();
    return fmt::format(
        "{}{}: {}; {}compared {}{}{}\n", all_were_read ? "" : report::reading_summary(report) + '\n',
        exit == Exit::Incomplete ? "incomplete" : outcome, report::findings_summary(report),
        report.run ? watched(*report.run) : "", report::printable(report::comparison_summary(report)),
        report.unchecked.empty() ? "" : "; " + count_of(report.unchecked.size(), "block") + " unchecked",
        report.run && !report.run->unseen.empty()
            ? "; not seen: " + report::printable(join(report.run->unseen, ", "))
            : "");
}

Exit exit_for_findings(const Report& report, const Options& options) {
    return report.count(Severity::Error) > 0 || (options.strict && report.count(Severity::Warning) > 0)
               ? Exit::Findings
               : Exit::Done;
}

std::string json_text(const Report& report) {
    std::string text = report::json_report(report);
    analysis::require_readable_size(text, "");
    return text;
}

report::Rows summary_rows() {
    return platform::is_terminal(platform::Stream::Output) ? report::Rows::Shortened : report::Rows::Whole;
}

} // namespace glslinspect::cli
