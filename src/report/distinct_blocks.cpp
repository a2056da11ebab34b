#include "report/distinct_blocks.hpp"

#include "layout/padding.hpp"
#include "report/shader_grids.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

namespace glslinspect::report {
namespace {

Location line_of(const Location& at) {
    return {at.file, at.line};
}

/// All that tells blocks apart, but for their fields.
auto block_identity(const Block& block) {
    return std::tuple(block.name, block.storage, block.packing, block.computed().size);
}

/// Block names with lines, since blocks of one name are told apart by where they are.
using NamedLines = std::set<std::pair<std::string, Location>>;

NamedLines lines_with_errors(const std::vector<Finding>& findings) {
    NamedLines lines;
    for (const Finding& finding : findings) {
        if (finding.severity == Severity::Error) {
            lines.emplace(finding.block, line_of(finding.at));
            for (const RelatedPlace& place : finding.related) {
                lines.emplace(finding.block, line_of(place.at));
            }
        }
    }
    return lines;
}

bool has_member_in(const NamedLines& lines, const std::string& block, const std::vector<Variable>& members) {
    return std::ranges::any_of(members, [&](const Variable& member) {
        return lines.contains({block, line_of(member.at)}) ||
               has_member_in(lines, block, member.type.members);
    });
}

Cell verdict_cell(const DistinctBlock& block) {
    const Verdict::Kind kind = block.shown().verdict.kind;
    if (kind == Verdict::Kind::Mismatch || block.has_error) {
        return {kind == Verdict::Kind::Mismatch ? "mismatch" : "error", Ink::Bad};
    }
    if (kind == Verdict::Kind::Unportable) {
        return {"unportable", Ink::Caution};
    }
    return kind == Verdict::Kind::Verified ? Cell{"verified", Ink::Good} : Cell{"unverified", Ink::Faint};
}

/// "2", or "1:2" in set 1. Macros may give one declaration several: "0,1:0".
Cell binding_cell(const DistinctBlock& block) {
    constexpr std::size_t max_bindings = 3;
    std::vector<std::string> texts;
    for (const BindingPoint& point : block.bindings) {
        if (texts.size() == max_bindings) {
            texts.emplace_back("...");
            break;
        }
        texts.push_back((point.set == 0 ? "" : fmt::format("{}:", point.set)) +
                        (point.binding ? std::to_string(*point.binding) : "-"));
    }
    return {join(texts, ","), block.bindings.rbegin()->binding ? Ink::Plain : Ink::Faint};
}

/// A block that some driver did not confirm is not verified, whatever the other drivers say.
Verdict verdict_in(const Report& report, const Block& block) {
    Verdict verdict = verdict_of(block);
    const auto unchecked = std::ranges::find_if(report.unchecked, [&](const UncheckedBlock& one) {
        return one.cause == UncheckedBlock::Cause::Driver && one.block == block.name &&
               line_of(one.at) == line_of(block.at);
    });
    if (verdict.kind == Verdict::Kind::Verified && unchecked != report.unchecked.end()) {
        return {Verdict::Kind::Unverified, "not checked: " + unchecked->reason};
    }
    return verdict;
}

Cell padding_cell(const Block& block) {
    const double share = layout::padding_share(block);
    const long percent = std::lround(100 * share);
    return {percent == 0 && share > 0 ? "<1%" : fmt::format("{}%", percent),
            share > 0 ? Ink::Plain : Ink::Faint};
}

} // namespace

BindingPoint binding_point_of(const Block& block) {
    return {block.qualifiers.set.value_or(0), block.qualifiers.binding};
}

std::string describe(const BindingPoint& point) {
    return (point.set == 0 ? "" : fmt::format("set {}, ", point.set)) +
           (point.binding ? fmt::format("binding {}", *point.binding) : "no binding");
}

const BlockUse& DistinctBlock::shown() const {
    return *std::ranges::max_element(uses, {}, [](const BlockUse& use) { return use.verdict.kind; });
}

std::vector<DistinctBlock> distinct_blocks(const Report& report) {
    const NamedLines errors = lines_with_errors(report.findings);
    std::vector<DistinctBlock> blocks;
    std::map<decltype(block_identity(Block())), std::vector<std::size_t>> similar;
    const auto entry_for = [&](const Block& block) -> DistinctBlock& {
        std::vector<std::size_t>& candidates = similar[block_identity(block)];
        for (const std::size_t i : candidates) {
            if (blocks[i].uses.front().block->computed().members == block.computed().members) {
                return blocks[i];
            }
        }
        candidates.push_back(blocks.size());
        return blocks.emplace_back();
    };
    for (std::size_t shader = 0; shader < report.shaders.size(); ++shader) {
        for (const Block& block : report.shaders[shader].blocks) {
            if (!block.in_memory()) {
                continue;
            }
            DistinctBlock& distinct = entry_for(block);
            distinct.uses.push_back({shader, &block, verdict_in(report, block)});
            distinct.bindings.insert(binding_point_of(block));
            distinct.places.push_back(line_of(block.at));
            distinct.has_error |= errors.contains({block.name, line_of(block.at)}) ||
                                  has_member_in(errors, block.name, block.members);
        }
    }
    for (DistinctBlock& block : blocks) {
        std::ranges::sort(block.places);
        block.places.erase(std::unique(block.places.begin(), block.places.end()), block.places.end());
    }
    std::ranges::stable_sort(blocks, [](const DistinctBlock& a, const DistinctBlock& b) {
        return a.places.front() < b.places.front();
    });
    return blocks;
}

Grid distinct_block_grid(const std::vector<DistinctBlock>& blocks) {
    Grid grid{.columns = {{"", "block"},
                          {"", "storage"},
                          {"", "packing"},
                          {"", "size", Justify::Right},
                          {"", "padding", Justify::Right},
                          {"", "binding", Justify::Right},
                          {"", "shaders", Justify::Right},
                          {"", "verdict"},
                          {"", "place"}}};
    for (const DistinctBlock& distinct : blocks) {
        const Block& block = *distinct.shown().block;
        const std::size_t copies = distinct.places.size() - 1;
        grid.rows.push_back({{printable(block.name)},
                             {std::string(to_string(block.storage)), Ink::Remark},
                             {std::string(to_string(block.packing))},
                             {(is_portable(block.packing) ? "" : "~") + size_of(block)},
                             padding_cell(block),
                             binding_cell(distinct),
                             {std::to_string(distinct.uses.size())},
                             verdict_cell(distinct),
                             {printable(to_string(distinct.places.front())) +
                                  (copies == 0 ? "" : fmt::format(" +{}", copies)),
                              Ink::Faint}});
    }
    return grid;
}

std::vector<std::string> distinct_block_legend(const std::vector<DistinctBlock>& blocks) {
    std::vector<std::string> parts;
    const auto explain = [&](std::string_view text, auto applies) {
        if (std::ranges::any_of(blocks, applies)) {
            parts.emplace_back(text);
        }
    };
    explain("~ is the size as std140",
            [](const DistinctBlock& block) { return !is_portable(block.shown().block->packing); });
    explain("1:2 is set 1, binding 2",
            [](const DistinctBlock& block) { return block.bindings.rbegin()->set != 0; });
    explain("+N counts copies in other places",
            [](const DistinctBlock& block) { return block.places.size() > 1; });
    return parts;
}

} // namespace glslinspect::report
