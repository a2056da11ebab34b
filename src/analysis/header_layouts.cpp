#include "analysis/header_layouts.hpp"

#include "layout/compare.hpp"
#include "rules/source_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace glslinspect::analysis {
namespace {

using codegen::DeclaredBlock;

/// The findings of one rule that point at the block or at one of its members.
std::vector<Finding> findings_about(const Block& block, std::string_view rule,
                                    const std::vector<Finding>& findings) {
    const auto points_at_block = [&](const Finding& finding) {
        return finding.at == block.at ||
               std::ranges::any_of(flatten(block.computed().members), [&](const FieldRow& row) {
                   return block.find_member(row.path)->at == finding.at;
               });
    };
    std::vector<Finding> found;
    std::ranges::copy_if(findings, std::back_inserter(found), [&](const Finding& finding) {
        return finding.rule == rule && finding.block == block.name && points_at_block(finding);
    });
    return found;
}

/// Why the named drivers give no single layout for a `shared` or `packed` block, or nothing if they do.
std::string disagreement_of(const std::vector<Driver>& drivers, const Block& block) {
    const Layout* const first = block.find_layout(drivers.front().id, block.packing);
    for (const Driver& driver : drivers) {
        const Layout* const layout = block.find_layout(driver.id, block.packing);
        if (layout == nullptr) {
            const auto note = std::ranges::find_if(block.notes, [&](const LayoutNote& one) {
                return one.source == driver.id && one.packing == block.packing;
            });
            return fmt::format("{} has no layout for it{}", driver.id,
                               note == block.notes.end() ? "" : " (" + note->text + ')');
        }
        if (const auto differences = layout::compare(*first, *layout); !differences.empty()) {
            return layout::describe(differences.front(), "on " + driver.id, "on " + first->source);
        }
        if (!std::ranges::equal(flatten(first->members), flatten(layout->members), {}, &FieldRow::path,
                                &FieldRow::path)) {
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

std::vector<Finding> choose_layout(DeclaredBlock& declared, const Report& report,
                                   const std::vector<Finding>& all_findings) {
    const Block& block = *declared.block;
    if (is_portable(block.packing)) {
        declared.layout = &block.computed();
        std::vector<Finding> errors = findings_about(block, "spirv-mismatch", all_findings);
        // A driver's bug may be allowed: the header is still right for every other driver.
        std::ranges::copy_if(findings_about(block, "driver-mismatch", report.findings),
                             std::back_inserter(errors),
                             [](const Finding& finding) { return finding.severity == Severity::Error; });
        return errors;
    }
    std::vector<Finding> errors = findings_about(block, "unportable-layout", all_findings);
    errors.resize(1); // each shader that includes the block reports it
    if (report.drivers.empty()) {
        errors.at(0).hint += "; or name a driver with --driver, for structs that match only that driver";
    } else if (const std::string cause = disagreement_of(report.drivers, block); !cause.empty()) {
        errors.at(0).message += ": " + cause;
    } else {
        declared.layout = largest_layout(report.drivers, block);
        errors.clear();
    }
    return errors;
}

} // namespace

std::vector<Finding> choose_layouts(std::vector<DeclaredBlock>& blocks, const Report& report,
                                    const std::vector<Finding>& all_findings, const vfs::FileSystem& files) {
    std::vector<Finding> all_errors;
    std::set<std::string> reported; // an included block comes once from each shader
    rules::SourceLines lines(files);
    for (DeclaredBlock& declared : blocks) {
        for (Finding& error : choose_layout(declared, report, all_findings)) {
            if (reported.insert(to_string(error.at) + error.message).second) {
                error.severity = Severity::Error;
                error.source_line = lines.text_at(error.at);
                all_errors.push_back(std::move(error));
            }
        }
    }
    return all_errors;
}

} // namespace glslinspect::analysis
