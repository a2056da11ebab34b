#include "report/findings_text.hpp"

#include "report/alike_findings.hpp"
#include "report/unchecked_notes.hpp"
#include "util/encoding.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::report {
namespace {

std::string lead_of(const Location& at, Severity severity, const Style& style) {
    return fmt::format(
        "{} {}", style.paint((at.file.empty() ? "glslinspect" : printable(to_string(at))) + ':', Ink::Strong),
        style.paint(std::string(to_string(severity)) + ':', ink_of(severity)));
}

/// The line with a caret under its column. A line that is too long is cut down to the part around it.
std::string excerpt(const Location& at, std::string_view source_line, Ink ink, const Style& style) {
    if (trim(source_line).empty()) {
        return {};
    }
    std::vector<std::string> characters;
    for (std::string_view rest = source_line; !rest.empty();) {
        const std::size_t length = std::max<std::size_t>(utf8_length(rest), 1);
        characters.push_back(rest[0] == '\t' ? "    " : printable(rest.substr(0, length)));
        rest.remove_prefix(length);
    }
    const std::string number = fmt::format("{:>5} | ", at.line);
    const std::size_t available = std::max<std::size_t>(style.width, 40) - number.size();
    const std::size_t caret =
        std::min<std::size_t>(std::max<std::uint32_t>(at.column, 1) - 1, characters.size() - 1);
    const bool fits = width_of(join(characters, "")) <= available;
    const std::size_t first =
        fits || caret < available / 2
            ? 0
            : std::min(caret - available / 3, characters.size() - std::min(characters.size(), available - 6));

    std::string shown = first > 0 ? "..." : "";
    std::size_t caret_column = 0;
    for (std::size_t i = first; i < characters.size(); ++i) {
        caret_column = i == caret ? width_of(shown) : caret_column;
        if (!fits && i > caret && width_of(shown) + width_of(characters[i]) + 3 > available) {
            shown += "...";
            break;
        }
        shown += characters[i];
    }
    std::string text = style.paint(number, Ink::Faint) + shown + '\n';
    if (at.column > 0) {
        text += style.paint(fmt::format("{:>{}}", "| ", number.size()), Ink::Faint) +
                std::string(caret_column, ' ') + style.paint("^", ink) + '\n';
    }
    return text;
}

std::string headline_of(const std::string& lead, const std::string& message, Headline headline,
                        const Style& style) {
    if (headline == Headline::OneLine || width_of(lead) + 1 + width_of(message) <= style.width) {
        return lead + ' ' + message + '\n';
    }
    return lead + '\n' + wrapped("  ", message, style.width);
}

std::string hint_line(const std::string& hint, Headline headline, const Style& style) {
    const std::string lead = "  " + style.paint("help:", Ink::Good) + ' ';
    return hint.empty()
               ? ""
               : wrapped(lead, printable(hint), headline == Headline::OneLine ? SIZE_MAX : style.width);
}

/// One line for each, with those of its related places that the first finding does not have too.
std::string other_places(const AlikeFindings& group, const Style& style) {
    const std::string lead = "  " + style.paint("also at:", Ink::Remark) + ' ';
    std::string text;
    for (const Finding* const other : group.others) {
        std::vector<std::string> related;
        for (std::size_t i = 0; i < other->related.size(); ++i) {
            if (other->related[i].at != group.first->related[i].at) {
                related.push_back(to_string(other->related[i].at));
            }
        }
        text +=
            (text.empty() ? lead : std::string(width_of(lead), ' ')) +
            printable(to_string(other->at) + (related.empty() ? "" : ", with " + list_in_words(related))) +
            '\n';
    }
    return text;
}

} // namespace

Ink ink_of(Severity severity) {
    if (severity == Severity::Note) {
        return Ink::Remark;
    }
    return severity == Severity::Error ? Ink::Bad : Ink::Caution;
}

std::string finding_text(const Finding& finding, Headline headline, const Style& style) {
    // Editors parse compile errors, so the location and message stay on one line.
    const Headline form = finding.rule == compile_error_rule ? Headline::OneLine : headline;
    const std::string message =
        printable(finding.message) + ' ' + style.paint('[' + finding.rule + ']', Ink::Faint);
    std::string text = headline_of(lead_of(finding.at, finding.severity, style), message, form, style) +
                       excerpt(finding.at, finding.source_line, ink_of(finding.severity), style);
    for (const RelatedPlace& place : finding.related) {
        const std::string lead = place.at.file.empty()
                                     ? "  " + style.paint("note:", ink_of(Severity::Note)) + ' '
                                     : lead_of(place.at, Severity::Note, style);
        text += headline_of(lead, printable(place.message), form, style) +
                excerpt(place.at, place.source_line, Ink::Remark, style);
    }
    text += hint_line(finding.hint, headline, style);
    for (const std::string_view line : lines_of(finding.listing)) {
        text += line.empty() ? "\n" : "    " + printable(line) + '\n';
    }
    return text;
}

std::string findings_text(const std::vector<Finding>& findings, Headline headline, const Style& style) {
    std::string text;
    const std::vector<Finding> merged = with_unchecked_blocks_merged(findings);
    for (const AlikeFindings& group : group_alike(merged)) {
        text += finding_text(*group.first, headline, style) + other_places(group, style) + '\n';
    }
    return text;
}

std::string compile_errors_in_brief(const std::vector<Finding>& findings, const Style& style) {
    std::string text;
    std::set<std::string> hints;
    for (Finding finding : findings) {
        if (finding.rule == compile_error_rule) {
            finding.source_line.clear();
            if (!hints.insert(finding.hint).second) {
                finding.hint.clear();
            }
            text += finding_text(finding, Headline::OneLine, style);
        }
    }
    return text.empty() ? "" : text + '\n';
}

std::string finding_headline(const Finding& finding) {
    return fmt::format("{} {} [{}]\n", lead_of(finding.at, finding.severity, {}), printable(finding.message),
                       finding.rule);
}

std::string problem_text(const Problem& problem, const Style& style) {
    return headline_of(lead_of(problem.at, Severity::Error, style), printable(problem.message),
                       Headline::OneLine, style) +
           hint_line(problem.hint, Headline::OneLine, style);
}

} // namespace glslinspect::report
