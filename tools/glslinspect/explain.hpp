#pragma once

#include "report/style.hpp"
#include "rules/rule.hpp"

namespace glslinspect::cli {

std::string list_rules(const report::Style& style);

/// The rule's explanation and its two examples.
std::string explain_rule(const rules::Rule& rule, const report::Style& style);

} // namespace glslinspect::cli
