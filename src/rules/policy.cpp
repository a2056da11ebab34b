#include "rules/policy.hpp"

#include "rules/source_lines.hpp"
#include "util/encoding.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>
#include <span>
#include <tuple>
#include <utility>

namespace glslinspect::rules {
namespace {

/// A compile error in a header is also allowed by what the configuration says about the shader.
std::optional<config::RuleLevel> configured_level(const Finding& finding, config::Configs& configs) {
    std::optional<config::RuleLevel> level =
        finding.shader.empty() ? std::nullopt : configs.level_for(finding.rule, finding.shader);
    // A level for all files must not outrank an override for the header.
    return level && !level->severity && !level->files.empty()
               ? level
               : configs.level_for(finding.rule, finding.at.file);
}

/// Empty if the rule is allowed.
std::optional<Severity> severity_of(const Finding& finding, const Policy& policy, config::Configs& configs) {
    if (contains(policy.deny, finding.rule)) {
        return Severity::Error;
    }
    if (contains(policy.allow, finding.rule)) {
        return std::nullopt;
    }
    const std::optional<config::RuleLevel> level = configured_level(finding, configs);
    if (!level || (level->severity && finding.rule == compile_error_rule)) {
        return finding.severity;
    }
    return level->severity;
}

/// Sets the finding's final severity, and returns whether it is shown at all.
bool apply_policy(Finding& finding, const Policy& policy, config::Configs& configs, SourceLines& lines) {
    if (!finding.can_be_silenced) {
        return true;
    }
    const std::optional<Severity> severity = severity_of(finding, policy, configs);
    finding.severity = severity.value_or(finding.severity);
    return severity && !lines.allow(finding);
}

auto cause_of(const Finding& finding) {
    return std::tuple<const Location&, std::string_view, std::string_view>(
        finding.at, finding.rule,
        finding.fault.empty() ? without_include_chain(finding.message) : finding.fault);
}

/// One finding for all that have the same cause, since every shader that includes a header reports it, and
/// every copy of a block its struct's fault.
Finding merged(std::span<Finding> same) {
    const bool is_in_one_file =
        std::ranges::all_of(same, [&](const Finding& finding) { return finding.shader == same[0].shader; });
    Finding result = std::move(same.front());
    for (const Finding& other : same.subspan(1)) {
        for (const RelatedPlace& place : result.fault.empty() ? std::vector<RelatedPlace>() : other.related) {
            if (std::ranges::find(result.related, place.at, &RelatedPlace::at) == result.related.end()) {
                result.related.push_back(place);
            }
        }
    }
    if (!is_in_one_file) {
        result.message += fmt::format(" (in {})", count_of(same.size(), "shader"));
    }
    return result;
}

/// Debug information and configurations give only a start. With no column, the range is the whole line.
void complete_range(Location& at, std::string_view line) {
    if (at.line != 0 && at.end_line == 0) {
        at.end_line = at.line;
        at.end_column =
            at.column == 0
                ? static_cast<std::uint32_t>(std::ranges::count_if(line, starts_utf8_character)) + 1
                : at.column + token_length_at(line, at.column);
    }
}

} // namespace

void validate(const Policy& policy, const config::Configs& configs) {
    for (const std::vector<std::string>* const names : {&policy.deny, &policy.allow}) {
        for (const std::string& name : *names) {
            rule_named(name);
        }
    }
    for (const config::Config* const config : configs.all()) {
        for (const config::RuleLevel& level : config->rules) {
            rule_named(level.rule, level.at);
        }
    }
}

std::vector<Problem> unknown_rules_in_comments(const Report& report, const vfs::FileSystem& files) {
    std::set<std::string> paths;
    for (const Shader& shader : report.shaders) {
        paths.insert(shader.path);
        paths.insert(shader.includes.begin(), shader.includes.end());
    }
    for (const Finding& finding : report.findings) {
        paths.insert(finding.at.file);
        for (const RelatedPlace& place : finding.related) {
            paths.insert(place.at.file);
        }
    }
    std::vector<Problem> problems;
    for (const std::string& file : paths) {
        append(problems, SourceLines(files).unknown_rules_in(file));
    }
    return problems;
}

bool is_allowed(const Finding& finding, const Policy& policy, config::Configs& configs) {
    Finding copy = finding;
    SourceLines lines(configs.files());
    return !apply_policy(copy, policy, configs, lines);
}

void finalize_findings(Report& report, const Policy& policy, config::Configs& configs) {
    SourceLines lines(configs.files());
    Findings all;
    for (Finding& finding : std::exchange(report.findings, {})) {
        if (apply_policy(finding, policy, configs, lines)) {
            all.push_back(std::move(finding));
        }
    }
    std::ranges::stable_sort(all, [&](const Finding& a, const Finding& b) {
        return std::tuple(cause_of(a), a.can_be_silenced, b.severity) <
               std::tuple(cause_of(b), b.can_be_silenced, a.severity);
    });
    for (auto first = all.begin(); first != all.end();) {
        const auto last = std::find_if(
            first, all.end(), [&](const Finding& next) { return cause_of(next) != cause_of(*first); });
        Finding finding = merged({std::exchange(first, last), last});
        finding.source_line = lines.text_at(finding.at);
        complete_range(finding.at, finding.source_line);
        for (RelatedPlace& place : finding.related) {
            place.source_line = lines.text_at(place.at);
            complete_range(place.at, place.source_line);
        }
        report.findings.push_back(std::move(finding));
    }
}

} // namespace glslinspect::rules
