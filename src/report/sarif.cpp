#include "report/sarif.hpp"

#include "util/json.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>

namespace glslinspect::report {
namespace {

using json::Json;

std::string uri_of(std::string_view path) {
    std::string uri = path.starts_with('/') ? "file://" : "";
    if (path.size() > 2 && is_word_character(path[0]) && path.substr(1, 2) == ":/") {
        uri = fmt::format("file:///{}:", path[0]); // a drive of Windows
        path.remove_prefix(2);
    }
    for (const char c : path.substr(path.starts_with("./") ? 2 : 0)) {
        const bool is_plain =
            is_word_character(c) || std::string_view("/.-~").find(c) != std::string_view::npos;
        uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
    return uri;
}

Json text_object(std::string_view text) {
    std::string literal;
    for (const char c : text) {
        literal.append(c == '{' || c == '}' ? 2 : 1, c); // one brace would start a placeholder
    }
    return Json::object({{"text", literal}});
}

/// GitHub needs all four numbers, so a finding about a whole file is placed at its start.
Json region_json(const Location& at) {
    const auto known = [](std::uint32_t number) { return std::max(number, 1U); };
    return {{"startLine", known(at.line)},
            {"startColumn", known(at.column)},
            {"endLine", known(at.end_line)},
            {"endColumn", known(at.end_column)}};
}

Json place_json(const Location& at) {
    Json physical = Json::object();
    physical["artifactLocation"]["uri"] = uri_of(at.file);
    physical["region"] = region_json(at);
    return Json::object({{"physicalLocation", physical}});
}

Json rule_json(const RuleSummary& rule) {
    return {{"id", rule.name},
            {"shortDescription", text_object(rule.summary)},
            {"fullDescription", text_object(rule.why)},
            {"help", text_object(fmt::format("{}\n\nRun `glslinspect explain {}` for details.", rule.why,
                                             rule.name))},
            {"defaultConfiguration", Json::object({{"level", to_string(rule.severity)}})}};
}

/// Identifies a finding within its file across commits. Line numbers, spacing and messages are left out,
/// since unrelated edits change them.
class Fingerprints {
public:
    std::string next(const Finding& finding) {
        std::uint64_t hash = 0xcbf29ce484222325; // FNV-1a
        for (const char c : fmt::format("{}\n{}\n{}", finding.rule, finding.block, finding.source_line)) {
            if (c != ' ' && c != '\t') {
                hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
            }
        }
        return fmt::format("{:016x}:{}", hash, ++counts_[{finding.at.file, hash}]);
    }

private:
    std::map<std::pair<std::string, std::uint64_t>, std::size_t> counts_;
};

Json result_json(const Finding& finding, const SarifRun& run, const std::string& fingerprint) {
    const std::string help =
        finding.hint.empty()
            ? ""
            : "\nhelp: " + finding.hint + (finding.listing.empty() ? "" : '\n' + finding.listing);
    Json result{
        {"ruleId", finding.rule},
        {"ruleIndex", std::ranges::find(run.rules, finding.rule, &RuleSummary::name) - run.rules.begin()},
        {"level", to_string(finding.severity)},
        {"message", text_object(finding.message + help)},
        {"locations", Json::array({place_json(finding.at)})},
        {"partialFingerprints", Json::object({{"primaryLocationLineHash", fingerprint}})}};
    for (const RelatedPlace& place : finding.related) {
        Json related = place.at.file.empty() ? Json::object() : place_json(place.at);
        related["id"] = &place - finding.related.data();
        related["message"] = text_object(place.message);
        result["relatedLocations"].push_back(std::move(related));
    }
    return result;
}

} // namespace

std::string sarif(const Report& report, const SarifRun& run) {
    Json body = Json::object();
    body["tool"]["driver"] = {{"name", "glslinspect"},
                              {"version", run.tool_version},
                              {"rules", json::array_of(run.rules, rule_json)}};
    const Json notifications = json::array_of(run.notices, [](const std::string& notice) {
        return Json{{"level", "note"}, {"message", text_object(notice)}};
    });
    body["invocations"].push_back(Json::object(
        {{"executionSuccessful", run.is_complete}, {"toolExecutionNotifications", notifications}}));
    body["columnKind"] = "unicodeCodePoints";
    Fingerprints fingerprints;
    body["results"] = json::array_of(report.findings, [&](const Finding& finding) {
        return result_json(finding, run, fingerprints.next(finding));
    });
    std::string text;
    json::append(text, {{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                        {"version", "2.1.0"},
                        {"runs", Json::array({body})}});
    return text + '\n';
}

} // namespace glslinspect::report
