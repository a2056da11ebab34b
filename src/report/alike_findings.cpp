#include "report/alike_findings.hpp"

#include "util/text.hpp"

#include <map>

namespace glslinspect::report {
namespace {

std::string without_spacing(std::string line) {
    std::erase_if(line, [](char c) { return c == ' ' || c == '\t' || c == '\r'; });
    return line;
}

std::vector<std::string> all_but_places(const Finding& finding) {
    std::vector<std::string> texts{finding.rule,    std::string(to_string(finding.severity)),
                                   finding.message, finding.hint,
                                   finding.listing, without_spacing(finding.source_line)};
    for (const RelatedPlace& place : finding.related) {
        append(texts, {place.message, without_spacing(place.source_line)});
    }
    return texts;
}

} // namespace

std::vector<AlikeFindings> group_alike(const std::vector<Finding>& findings) {
    std::vector<AlikeFindings> groups;
    std::map<std::vector<std::string>, std::size_t> known;
    for (const Finding& finding : findings) {
        const auto [group, is_new] = known.try_emplace(all_but_places(finding), groups.size());
        if (is_new || finding.rule == compile_error_rule) {
            groups.push_back({&finding});
        } else {
            groups[group->second].others.push_back(&finding);
        }
    }
    return groups;
}

} // namespace glslinspect::report
