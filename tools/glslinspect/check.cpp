#include "analysis.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "report/findings_text.hpp"
#include "report/json.hpp"
#include "report/summary.hpp"
#include "system/files.hpp"

#include <fmt/core.h>

namespace glslinspect::cli {
namespace {

std::string last_line(const Report& report, Exit exit) {
    const std::string_view outcome = exit == Exit::Findings ? "failed" : "passed";
    const std::string reading = report.skipped.empty() && report.count(Status::Ok) == report.shaders.size()
                                    ? ""
                                    : report::reading_summary(report) + '\n';
    return reading + fmt::format("{}: {}; compared {}\n", exit == Exit::Incomplete ? "incomplete" : outcome,
                                 report::findings_summary(report),
                                 report::printable(report::comparison_summary(report)));
}

} // namespace

Exit run_check(const Options& options) {
    Analysis analysis(options);
    analysis.settle();
    const Report& report = analysis.report;

    const bool as_text = options.format.empty() || options.format == "text";
    if (as_text) {
        const report::Style style = style_for(system::Stream::Output, options);
        for (const Finding& finding : report.findings) {
            print_text(report::finding_text(finding, report::Headline::OneLine, style) + '\n');
        }
    } else {
        system::write_standard_output(report::json(report));
    }

    const bool fails =
        report.count(Severity::Error) > 0 || (options.strict && report.count(Severity::Warning) > 0);
    const Exit verdict = fails ? Exit::Findings : Exit::Done;
    const Exit exit = analysis.report_trouble(as_text) ? Exit::Incomplete : verdict;
    if (as_text) {
        print_text(last_line(report, exit));
    } else {
        system::write_standard_error(last_line(report, exit));
    }
    return exit;
}

} // namespace glslinspect::cli
