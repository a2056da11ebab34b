#include "report/unchecked_notes.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace glslinspect::report {
namespace {

constexpr std::size_t max_names_of_one_cause = 3;

/// "12 blocks in 4 files are not checked (A, B, C, ...): N is not defined"
std::string merged_message(const std::vector<const Finding*>& group) {
    std::vector<std::string> names;
    std::set<std::string_view> files;
    for (const Finding* const finding : group) {
        files.insert(finding->at.file);
        if (names.size() <= max_names_of_one_cause && !contains(names, finding->block)) {
            names.push_back(names.size() < max_names_of_one_cause ? finding->block : "...");
        }
    }
    return fmt::format("{} blocks{} are not checked ({}): {}", group.size(),
                       files.size() > 1 ? fmt::format(" in {} files", files.size()) : "", join(names, ", "),
                       group.front()->cause);
}

} // namespace

std::vector<Finding> with_unchecked_blocks_merged(const std::vector<Finding>& findings) {
    std::map<std::pair<Severity, std::string_view>, std::vector<const Finding*>> groups;
    for (const Finding& finding : findings) {
        if (finding.rule == unchecked_block_rule) {
            groups[{finding.severity, finding.cause}].push_back(&finding);
        }
    }
    std::vector<Finding> merged;
    for (const Finding& finding : findings) {
        if (finding.rule != unchecked_block_rule) {
            merged.push_back(finding);
        } else if (const auto& group = groups[{finding.severity, finding.cause}]; group.front() == &finding) {
            Finding& first = merged.emplace_back(finding);
            if (group.size() > 1) {
                first.message = merged_message(group);
                first.source_line.clear();
            }
        }
    }
    return merged;
}

} // namespace glslinspect::report
