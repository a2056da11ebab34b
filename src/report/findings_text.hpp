#pragma once

#include "model/finding.hpp"
#include "report/style.hpp"

namespace glslinspect::report {

enum class Headline {
    OneLine, ///< as a compiler writes it, for editors and grep
    Wrapped, ///< to the style's width
};

Ink ink_of(Severity severity);

/// "file:line:column: severity: message [rule]", the source line, the related locations and the help.
std::string finding_text(const Finding& finding, Headline headline, const Style& style);

/// Each finding with an empty line after it. Like findings are shown once, with their other places.
std::string findings_text(const std::vector<Finding>& findings, Headline headline, const Style& style);

/// The compile errors among the findings, without source lines, and with each hint once.
std::string compile_errors_in_brief(const std::vector<Finding>& findings, const Style& style);

/// Only the first line, without color.
std::string finding_headline(const Finding& finding);

/// An error that ends the run.
std::string problem_text(const Problem& problem, const Style& style);

} // namespace glslinspect::report
