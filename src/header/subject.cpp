#include "header/subject.hpp"

#include "check/block_rules.hpp"
#include "check/source_lines.hpp"
#include "check/witness_rules.hpp"
#include "layout/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace glslinspect::header {
namespace {

/// Asks the rules afresh, since a silenced finding would make the header no less wrong.
check::Findings findings_of(const check::Rule& rule, const Subject& subject) {
    check::Findings findings;
    check::check_declaration(*subject.shader, *subject.block, findings);
    check::check_witnesses(*subject.block, findings);
    std::erase_if(findings, [&](const Finding& finding) { return finding.rule != rule.name; });
    return findings;
}

check::Findings faults_of_portable(const Subject& subject, const Report& report) {
    check::Findings faults = findings_of(check::spirv_mismatch, subject);
    // A driver's fault may be allowed: the header is still right for every other driver.
    std::ranges::copy_if(report.findings, std::back_inserter(faults), [&](const Finding& finding) {
        return finding.rule == check::driver_mismatch.name && finding.severity == Severity::Error &&
               finding.block == subject.block->name;
    });
    return faults;
}

/// Why the named drivers do not settle a `shared` or `packed` block, or nothing where they do.
std::string unsettled_by(const std::vector<Driver>& drivers, const Block& block) {
    const Layout* const first = block.find_layout(drivers.front().id, block.packing);
    for (const Driver& driver : drivers) {
        const Layout* const layout = block.find_layout(driver.id, block.packing);
        if (layout == nullptr) {
            const auto note = std::ranges::find_if(block.notes, [&](const LayoutNote& one) {
                return one.source == driver.id && one.packing == block.packing;
            });
            return fmt::format("{} gives none{}", driver.id,
                               note == block.notes.end() ? "" : " (" + note->text + ')');
        }
        if (const auto differences = layout::compare(*first, *layout); !differences.empty()) {
            return layout::describe(differences.front(), "on " + driver.id, "on " + first->source);
        }
        if (!std::ranges::equal(first->fields, layout->fields, {}, &Field::path, &Field::path)) {
            return fmt::format("{} and {} keep different members", first->source, driver.id);
        }
    }
    return {};
}

/// Of layouts that agree, the one whose size serves every driver.
const Layout* largest_layout(const std::vector<Driver>& drivers, const Block& block) {
    const auto layout_of = [&](const Driver& driver) { return block.find_layout(driver.id, block.packing); };
    return layout_of(*std::ranges::max_element(
        drivers, {}, [&](const Driver& driver) { return layout_of(driver)->size; }));
}

check::Findings choose_layout(Subject& subject, const Report& report) {
    const Block& block = *subject.block;
    if (is_portable(block.packing)) {
        subject.layout = &block.computed();
        return faults_of_portable(subject, report);
    }
    check::Findings faults = findings_of(check::unportable_layout, subject);
    if (report.drivers.empty()) {
        faults.at(0).hint += "; or name a driver with --driver, for structs that fit it alone";
    } else if (const std::string cause = unsettled_by(report.drivers, block); !cause.empty()) {
        faults.at(0).message += ": " + cause;
    } else {
        subject.layout = largest_layout(report.drivers, block);
        faults.clear();
    }
    return faults;
}

} // namespace

std::vector<Subject> subjects_of(const Report& report) {
    std::vector<Subject> subjects;
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            if (block.in_memory()) {
                subjects.push_back({&shader, &block});
            }
        }
    }
    return subjects;
}

std::vector<Finding> choose_layouts(std::vector<Subject>& subjects, const Report& report) {
    std::vector<Finding> refusals;
    std::set<std::string> told; // an included block comes once from each shader
    check::SourceLines lines(report.standard_input);
    for (Subject& subject : subjects) {
        for (Finding& fault : choose_layout(subject, report)) {
            if (told.insert(to_string(fault.at) + fault.message).second) {
                fault.severity = Severity::Error;
                fault.source_line = lines.text_at(fault.at);
                refusals.push_back(std::move(fault));
            }
        }
    }
    return refusals;
}

} // namespace glslinspect::header
