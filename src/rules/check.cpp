#include "rules/check.hpp"

#include "rules/rule.hpp"

#include <map>

namespace glslinspect::rules {
namespace {

/// The errors of a rejected guess are worth showing, but must not fail a build.
void check_rejected_guess(const Rule& rule, const link::LinkResult& guess, Findings& findings) {
    Findings found;
    Reporter reporter(rule.name, rule.severity, found);
    rule.check_program(guess, reporter);
    for (Finding& finding : found) {
        if (finding.severity == Severity::Error) {
            finding.severity = Severity::Note;
            finding.hint = guess.stages.front()->embedding
                               ? "this is a fault only if the application links these shaders together"
                               : "this program was guessed from file names, and the files link in another "
                                 "combination; use --program to list the stages";
            findings.push_back(std::move(finding));
        }
    }
}

void run_rule(const Rule& rule, const RunContext& run, Report& report) {
    const capture::Observations* const observations = run.inputs.observations;
    Reporter reporter(rule.name,
                      observations != nullptr && rule.depends_on_calls ? Severity::Note : rule.severity,
                      report.findings);
    if (observations != nullptr && rule.check_calls != nullptr) {
        CallReporter calls(*observations);
        rule.check_calls(*observations, calls);
        calls.report(reporter);
        return;
    }
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            if (rule.check_block != nullptr && block.in_memory()) {
                rule.check_block(shader, block, reporter);
            }
        }
        if (rule.check_shader != nullptr) {
            rule.check_shader(shader, reporter);
        }
    }
    if (rule.check_program != nullptr) {
        for (const link::LinkedProgram& guess : run.programs.rejected) {
            check_rejected_guess(rule, guess.result, report.findings);
        }
        for (const link::LinkedProgram& program : run.programs.accepted) {
            rule.check_program(program.result, reporter);
        }
        for (const std::size_t shader : report.unlinked_shaders()) {
            rule.check_program({.stages = {&report.shaders[shader]}}, reporter);
        }
    }
    if (rule.check_run != nullptr) {
        rule.check_run(run, reporter);
    }
}

void drop_explained(Findings& findings, const RunInputs& inputs) {
    std::multimap<LinkFault, const Finding*> by_fault;
    for (const Finding& finding : findings) {
        if (finding.link_fault) {
            by_fault.emplace(*finding.link_fault, &finding);
        }
    }
    const auto is_shown = [&](const LinkFault& fault) {
        const auto [first, last] = by_fault.equal_range(fault);
        return std::any_of(first, last, [&](const auto& entry) { return !inputs.is_allowed(*entry.second); });
    };
    Findings kept;
    std::ranges::copy_if(findings, std::back_inserter(kept), [&](const Finding& finding) {
        return std::ranges::none_of(finding.possible_causes, is_shown);
    });
    findings = std::move(kept);
}

/// A walk finds literals and lone headers unasked, and they may lack what the application adds. So they must
/// not make `--strict` fail.
void soften_incidental_warnings(Report& report) {
    std::map<std::string_view, bool> is_incidental; // by file
    for (const Shader& shader : report.shaders) {
        is_incidental.try_emplace(shader.path, true).first->second &= shader.is_incidental;
        for (const std::string& include : shader.includes) {
            is_incidental.try_emplace(include, true).first->second &= shader.is_incidental;
        }
    }
    for (Finding& finding : report.findings) {
        const auto file = is_incidental.find(finding.at.file);
        if (finding.severity == Severity::Warning && file != is_incidental.end() && file->second) {
            finding.severity = Severity::Note;
        }
    }
}

} // namespace

void run_rules(Report& report, const RunInputs& inputs, link::Programs programs) {
    RunContext run{report.shaders, report.driver_links, report.unchecked, inputs, std::move(programs)};
    report.programs.clear();
    for (const link::LinkedProgram& linked : run.programs.accepted) {
        report.programs.push_back(linked.program);
    }
    for (const Rule* const rule : all_rules()) {
        run_rule(*rule, run, report);
    }
    drop_explained(report.findings, inputs);
    soften_incidental_warnings(report);
}

} // namespace glslinspect::rules
