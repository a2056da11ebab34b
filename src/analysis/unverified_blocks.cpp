#include "analysis/unverified_blocks.hpp"

#include "layout/compare.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::analysis {
namespace {

/// What keeps one driver from confirming a block.
struct Gap {
    std::string reason;
    std::string hint;
};

std::string_view note_on(const Block& block, const Driver& driver) {
    const auto note = std::ranges::find_if(block.notes, [&](const LayoutNote& one) {
        return one.source == driver.id && one.packing == block.packing;
    });
    return note == block.notes.end() ? std::string_view() : note->text;
}

std::optional<Gap> gap_in_layout(const Block& block, const Driver& driver) {
    std::string_view note = note_on(block, driver);
    const Layout* const layout = block.find_layout(driver.id, block.packing);
    if (layout == nullptr) {
        constexpr std::string_view obvious = "not compared: ";
        note.remove_prefix(note.starts_with(obvious) ? obvious.size() : 0);
        return Gap{fmt::format("{} gave no layout{}{}", driver.id, note.empty() ? "" : ": ", note),
                   driver.report.empty() ? "" : "if the shaders have changed, save the report again"};
    }
    const bool has_unknown_names = note.starts_with(unknown_names_note);
    const layout::Coverage coverage = layout::coverage(block.computed(), *layout);
    // Unused members are not part of a packed block.
    if (coverage.is_complete() || (block.packing == Packing::Packed && !has_unknown_names)) {
        return std::nullopt;
    }
    std::string_view cause = "reports no stride for some";
    if (coverage.listed < coverage.members) {
        cause = has_unknown_names ? "lists names that match no member" : "does not list the others";
    }
    return Gap{fmt::format("{} of {} compared with {}, which {}", coverage.compared,
                           count_of(coverage.members, "member"), driver.id, cause),
               coverage.listed < coverage.members && !has_unknown_names
                   ? "a driver may leave out the members that a shader does not use"
                   : ""};
}

std::optional<Gap> gap_in_read_back(const Block& block, const Driver& driver) {
    const ReadBack* const read_back = block.find_read_back(driver.id);
    if (!driver.reads_back || (read_back != nullptr && read_back->failure.empty())) {
        return std::nullopt;
    }
    if (read_back == nullptr) {
        return Gap{fmt::format("{} did not read it back{}", driver.id,
                               driver.report.empty() ? "" : " when " + driver.report + " was saved"),
                   driver.report.empty() ? "" : "save the report with `check --read-back --format json`"};
    }
    return Gap{fmt::format("{} did not read it back: {}", driver.id, read_back->failure)};
}

std::optional<UncheckedBlock> unverified(const Block& block, const Report& report) {
    std::vector<std::string> reasons;
    std::string hint;
    if (report.drivers.empty() && !report.driver_failures.empty()) {
        reasons.emplace_back("no driver opened");
    }
    for (const Driver& driver : report.drivers) {
        for (const std::optional<Gap>& gap :
             {gap_in_layout(block, driver), gap_in_read_back(block, driver)}) {
            if (gap) {
                reasons.push_back(gap->reason);
                hint = hint.empty() ? gap->hint : hint;
            }
        }
    }
    if (reasons.empty()) {
        return std::nullopt;
    }
    return UncheckedBlock{block.name, block.at, UncheckedBlock::Cause::Driver, join(reasons, "; "), hint};
}

} // namespace

std::vector<UncheckedBlock> unverified_blocks(const Report& report) {
    std::vector<UncheckedBlock> blocks;
    std::set<std::pair<std::string, Location>> seen; // an included block comes once from each shader
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            if (!shader.is_opengl_glsl() || !block.is_bound()) {
                continue;
            }
            if (std::optional<UncheckedBlock> found = unverified(block, report);
                found && seen.emplace(block.name, block.at).second) {
                blocks.push_back(std::move(*found));
            }
        }
    }
    return blocks;
}

} // namespace glslinspect::analysis
