#pragma once

#include "model/finding.hpp"
#include "report/style.hpp"

namespace glslinspect::report {

enum class Headline {
    OneLine, ///< as a compiler writes it, for editors and grep
    Wrapped, ///< to the style's width
};

/// "file:line:column: severity: message [rule]", the source line, the other places and the mend.
std::string finding_text(const Finding& finding, Headline headline, const Style& style);

/// The first line alone, with no colour.
std::string finding_headline(const Finding& finding);

/// A problem that ends a run.
std::string problem_text(const Problem& problem, const Style& style);

} // namespace glslinspect::report
