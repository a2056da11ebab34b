#pragma once

#include "config/config.hpp"
#include "rules/rule.hpp"

namespace glslinspect::rules {

/// The rules named by --deny and --allow, which override the configuration.
struct Policy {
    std::vector<std::string> deny;
    std::vector<std::string> allow;
};

/// Throws InputError if a flag or a configuration names an unknown rule.
void validate(const Policy& policy, const config::Configs& configs);

/// The misspelt rules in the allow comments of every shader, include and file with a finding.
std::vector<Problem> unknown_rules_in_comments(const Report& report, const vfs::FileSystem& files);

/// Whether a flag, a configuration or a comment silences the finding.
bool is_allowed(const Finding& finding, const Policy& policy, config::Configs& configs);

/// Sorts the findings by location, merges those with one cause, removes the allowed ones, and sets the final
/// severities and source lines.
void finalize_findings(Report& report, const Policy& policy, config::Configs& configs);

} // namespace glslinspect::rules
