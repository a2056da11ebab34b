#include "rules/reporter.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::rules {
namespace {

/// An `allow` comment at `declared_at` then covers the finding.
Finding& set_block(Finding& finding, const std::string& name, const Location& declared_at) {
    finding.block = name;
    finding.declaration_line = declared_at.file == finding.at.file ? declared_at.line : 0;
    return finding;
}

} // namespace

Finding& Reporter::add(Location at, std::string message, std::string hint) {
    return findings_.emplace_back(Finding{.rule = std::string(rule_),
                                          .severity = severity_,
                                          .message = std::move(message),
                                          .at = std::move(at),
                                          .hint = std::move(hint)});
}

Finding& Reporter::add(const Block& block, Location at, std::string message, std::string hint) {
    return set_block(add(std::move(at), std::move(message), std::move(hint)), block.name, block.at);
}

Finding& Reporter::add_mismatch(const link::Mismatch& mismatch, std::string hint) {
    Finding& finding = add(mismatch.at, link::describe(mismatch), std::move(hint));
    finding.severity = std::min(severity_, mismatch.severity);
    finding.related = {{"the other declaration is here", mismatch.other_at}};
    finding.link_fault = LinkFault{mismatch.at};
    return set_block(finding, mismatch.block, mismatch.block_at);
}

void Reporter::add_block_mismatch(const link::Mismatch& mismatch) {
    const bool is_across_programs = !std::holds_alternative<Stage>(mismatch.other);
    if (is_across_programs && mismatch.at == mismatch.other_at) {
        add_mismatch(mismatch,
                     "this declaration depends on macros: give them the same values in both shaders")
            .related.clear();
    } else {
        add_mismatch(mismatch, "declare the block once, in a file that both shaders include");
    }
}

void Reporter::add_layout_differences(const Block& block, const std::vector<layout::Difference>& differences,
                                      std::string_view source, std::string hint) {
    // The first difference is the cause. Later members only move with it.
    const layout::Difference& first = differences.front();
    std::string message =
        block.name + '.' +
        layout::describe(first, source, fmt::format("by the {} rules", to_string(block.packing)));
    if (differences.size() > 1) {
        message += fmt::format(" ({} also affected)", count_of(differences.size() - 1, "other member"));
    }
    add(block, block.find_member(first.path)->at, std::move(message), std::move(hint));
}

Finding& Reporter::add_host_mismatch(const HostMismatch& mismatch) {
    // A Rust struct's source may not be found.
    const bool has_place = !mismatch.at.file.empty();
    Finding& finding = add(has_place ? mismatch.at : mismatch.glsl_at, mismatch.description, mismatch.fix);
    if (mismatch.fix.empty()) {
        finding.hint = "no simple fix was found; `glslinspect header` generates a matching struct";
    }
    if (has_place) {
        finding.related = {
            {fmt::format("the shader declares {} here", mismatch.glsl_name), mismatch.glsl_at}};
    }
    finding.listing = mismatch.listing;
    finding.fault = mismatch.fault;
    return set_block(finding, mismatch.block, mismatch.struct_at);
}

void Reporter::add_lock_change(const lock::BlockChange& change, const std::string& lock_path) {
    Finding& finding =
        add(change.at, lock::describe(change.change, change.block),
            fmt::format("if this is intended, rerun `glslinspect lock` with -o {}", lock_path));
    set_block(finding, change.block, change.block_at);
}

} // namespace glslinspect::rules
