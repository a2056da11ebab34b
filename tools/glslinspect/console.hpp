#pragma once

#include "analysis/pipeline.hpp"
#include "native/platform/environment.hpp"
#include "options.hpp"
#include "report/style.hpp"

#include <chrono>

namespace glslinspect::cli {

report::Style style_for(platform::Stream stream, const Options& options);

/// Prints a result that people read, and that may end up in a CI log.
void print_text(std::string_view text);

// These print on standard error.

/// One line: "glslinspect: ...".
void print_notice(std::string_view message);
void print_error(const Problem& problem, const Options& options);
void print_error(const Finding& finding, const Options& options);

/// Whether standard output has the findings in a form that people read.
enum class Findings { Printed, NotPrinted };

/// Prints what kept the job from being done in full, and returns whether anything did.
[[nodiscard]] bool print_failures(const analysis::Analysis& analysis, const analysis::Request& request,
                                  const Options& options, Findings findings);

/// Shows how far a long run is, on a terminal. The line is erased with this object.
class ProgressLine {
public:
    ProgressLine() = default;
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine();

    void operator()(std::string_view activity, std::size_t done, std::size_t total);

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point next_ = Clock::now() + std::chrono::milliseconds(400);
    bool is_shown_ = false;
};

} // namespace glslinspect::cli
