#include "report/github.hpp"

#include "report/style.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::report {
namespace {

/// Uses the runner's %XX escapes for `special` characters, and `printable` for other control characters.
std::string escaped(std::string_view text, std::string_view special) {
    std::string result;
    for (const char c : text) {
        result += special.find(c) == std::string_view::npos ? std::string(1, c) : fmt::format("%{:02X}", c);
    }
    return printable(result);
}

/// GitHub shows ten annotations of each level, and logs only messages. So the message repeats the properties.
std::string message_in_full(const Finding& finding) {
    std::string text = fmt::format("{}{}{} [{}]", to_string(finding.at), finding.at.file.empty() ? "" : ": ",
                                   finding.message, finding.rule);
    for (const RelatedPlace& place : finding.related) {
        text += fmt::format("\n{}: {}", place.at.file.empty() ? "note" : to_string(place.at), place.message);
    }
    for (const std::string* const more : {&finding.hint, &finding.listing}) {
        text +=
            more->empty() ? "" : fmt::format("\n{}{}", more == &finding.hint ? "help: " : "", trim(*more));
    }
    return text;
}

} // namespace

std::string github_annotation(const Finding& finding) {
    constexpr std::string_view in_message = "%\r\n";
    constexpr std::string_view in_property = "%\r\n:,";
    const std::string_view file = finding.at.file;
    std::string properties = "file=" + escaped(file.substr(file.starts_with("./") ? 2 : 0), in_property);
    properties += finding.at.line == 0 ? "" : fmt::format(",line={}", finding.at.line);
    properties += finding.at.column == 0 ? "" : fmt::format(",col={}", finding.at.column);
    return fmt::format("::{} {},title={}::{}\n",
                       finding.severity == Severity::Note ? "notice" : to_string(finding.severity),
                       properties, finding.rule, escaped(message_in_full(finding), in_message));
}

} // namespace glslinspect::report
