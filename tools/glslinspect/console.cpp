#include "console.hpp"

#include "native/platform/files.hpp"
#include "report/findings_text.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

#include <algorithm>

namespace glslinspect::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

bool is_capable_terminal(platform::Stream stream) {
    return platform::is_terminal(stream) && platform::environment_variable("TERM") != "dumb";
}

void print_on_standard_error(std::string_view text) {
    platform::write_standard_error(report::without_ci_commands(text));
}

} // namespace

report::Style style_for(platform::Stream stream, const Options& options) {
    const bool color_is_welcome =
        is_capable_terminal(stream) && platform::environment_variable("NO_COLOR").empty();
    return {.color = options.color == "always" || (options.color == "auto" && color_is_welcome),
            .unicode = platform::output_is_utf8(),
            .width = std::clamp<std::size_t>(platform::terminal_width().value_or(80), 60, 160)};
}

void print_text(std::string_view text) {
    platform::write_standard_output(report::without_ci_commands(text));
}

void print_notice(std::string_view message) {
    print_on_standard_error("glslinspect: " + report::printable(message) + '\n');
}

void print_error(const Problem& problem, const Options& options) {
    print_on_standard_error(report::problem_text(problem, style_for(platform::Stream::Error, options)));
}

void print_error(const Finding& finding, const Options& options) {
    print_on_standard_error(report::finding_text(finding, report::Headline::OneLine,
                                                 style_for(platform::Stream::Error, options)));
}

bool print_failures(const analysis::Analysis& analysis, const analysis::Request& request,
                    const Options& options, Findings findings) {
    const Report& report = analysis.report;
    bool is_incomplete = !analysis.host_errors.empty() || report.shaders.empty();
    std::set<std::pair<Location, std::string>> shown; // a map's error comes from every shader with the block
    for (const Problem& error : analysis.host_errors) {
        if (shown.emplace(error.at, error.message).second) {
            print_error(error, options);
        }
    }
    if (options.verbose || report.shaders.empty()) {
        for (const Skipped& skipped : report.skipped) {
            print_notice(fmt::format("skipped {}: {}", skipped.path, skipped.reason));
        }
    }
    for (const Finding& finding : report.findings) {
        if (finding.rule != compile_error_rule) {
            continue;
        }
        is_incomplete = true;
        // If the result goes to a file, whoever watches the terminal still has to see this.
        if (findings == Findings::NotPrinted) {
            print_error(finding, options);
        } else if (!platform::streams_are_joined()) {
            print_on_standard_error(report::finding_headline(finding));
        }
    }
    for (const DriverFailure& failure : report.driver_failures) {
        print_notice(failure.message);
        // A saved report can replace a driver that this machine lacks, but not one that crashed.
        const bool has_only_saved_drivers = !report.drivers.empty() && !report.drivers.front().report.empty();
        is_incomplete |= failure.was_named ||
                         (options.command == Command::Check && failure.is_needed && !has_only_saved_drivers);
    }
    std::ranges::for_each(analysis.notices, print_notice);
    if (report.shaders.empty()) {
        print_notice(
            (report.unchecked.empty() ? "no shaders were found in " : "no shader could be read in ") +
            list_in_words(request.paths));
    }
    return is_incomplete;
}

ProgressLine::~ProgressLine() {
    if (is_shown_) {
        platform::write_standard_error(erase_line);
    }
}

void ProgressLine::operator()(std::string_view activity, std::size_t done, std::size_t total) {
    if (Clock::now() >= next_ && is_capable_terminal(platform::Stream::Error)) {
        platform::write_standard_error(fmt::format("{}{}: {} of {}", erase_line, activity, done, total));
        next_ = Clock::now() + std::chrono::milliseconds(100);
        is_shown_ = true;
    }
}

} // namespace glslinspect::cli
