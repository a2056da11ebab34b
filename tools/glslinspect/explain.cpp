#include "explain.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::cli {
namespace {

using report::Ink;

std::string example_text(std::string_view title, Ink ink, const std::vector<rules::ExampleFile>& files,
                         const report::Style& style) {
    std::string text = '\n' + style.paint(title, ink) + '\n';
    for (const rules::ExampleFile& file : files) {
        using Role = rules::ExampleFile::Role;
        const std::string_view when = file.role == Role::Locked     ? ", when it was locked"
                                      : file.role == Role::Compiled ? ", when its .spv file was made"
                                                                    : "";
        text += style.paint(fmt::format("  // {}{}", file.name, when), Ink::Faint) + '\n';
        for (const std::string_view line : lines_of(file.text)) {
            text += fmt::format("  {}\n", line);
        }
    }
    return text;
}

} // namespace

std::string list_rules(const report::Style& style) {
    std::string text;
    for (const rules::Rule* const rule : rules::all_rules()) {
        const std::string lead = style.paint(fmt::format("{:<22}", rule->name), Ink::Strong) +
                                 style.paint(fmt::format("{:<9}", to_string(rule->severity)), Ink::Faint);
        text += wrapped(lead, rule->summary, style.width);
    }
    return text + "\n`glslinspect explain RULE` explains one rule, with an example.\n";
}

std::string explain_rule(const rules::Rule& rule, const report::Style& style) {
    return wrapped(fmt::format("{} ({}): ", style.paint(rule.name, Ink::Strong), to_string(rule.severity)),
                   rule.summary, style.width) +
           '\n' + wrapped("", rule.explanation, style.width) +
           example_text("Bad:", Ink::Bad, rule.bad, style) +
           example_text("Fixed:", Ink::Good, rule.fixed, style);
}

} // namespace glslinspect::cli
