#include "check/check.hpp"

#include "check/block_rules.hpp"
#include "check/builtin_rules.hpp"
#include "check/driver_bugs.hpp"
#include "check/link.hpp"
#include "check/padding_rule.hpp"
#include "check/programs.hpp"
#include "check/tree_rules.hpp"
#include "check/witness_rules.hpp"

#include <algorithm>

namespace glslinspect::check {
namespace {

void check_shader(const Shader& shader, Findings& findings) {
    for (const Block& block : shader.blocks) {
        if (block.in_memory()) {
            check_witnesses(block, findings);
            check_declaration(shader, block, findings);
            check_padding(block, findings);
        }
    }
    check_builtins(shader, findings);
    check_driver_bugs(shader, findings);
}

/// What a doubted grouping would fail on is worth a look, but must not fail a build.
void note_doubts(const Program& program, Report& report) {
    for (Finding& finding : link_findings(stages_of(program.shaders, report.shaders))) {
        if (finding.severity == Severity::Error) {
            finding.severity = Severity::Note;
            finding.hint = "the file names suggest that these stages link, and another reading does link: "
                           "--program settles it";
            report.findings.push_back(std::move(finding));
        }
    }
}

void check_links(Report& report) {
    for (const Program& program : report.programs) {
        if (program.is_doubted) {
            note_doubts(program, report);
        }
    }
    std::erase_if(report.programs, [](const Program& program) { return program.is_doubted; });
    std::vector<bool> is_linked(report.shaders.size());
    for (const Program& program : report.programs) {
        std::ranges::move(link_findings(stages_of(program.shaders, report.shaders)),
                          std::back_inserter(report.findings));
        for (const std::size_t shader : program.shaders) {
            is_linked[shader] = true;
        }
    }
    // A stage on its own can still have two resources at one binding.
    for (std::size_t i = 0; i < report.shaders.size(); ++i) {
        if (!is_linked[i]) {
            std::ranges::move(link_findings({&report.shaders[i]}), std::back_inserter(report.findings));
        }
    }
}

} // namespace

void run_rules(Report& report, std::vector<source::ProgramFiles> programs, const source::Configs& configs) {
    std::vector<std::string> common_blocks;
    for (const source::Config* const config : configs.all()) {
        programs.insert(programs.end(), config->programs.begin(), config->programs.end());
        common_blocks.insert(common_blocks.end(), config->common_blocks.begin(), config->common_blocks.end());
    }
    report.programs = find_programs(report.shaders, programs);
    for (const Shader& shader : report.shaders) {
        check_shader(shader, report.findings);
    }
    check_links(report);
    check_across_programs(report, common_blocks, report.findings);
}

} // namespace glslinspect::check
