#include "rules/source_lines.hpp"

#include "rules/allow_comment.hpp"
#include "util/comments.hpp"
#include "util/encoding.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::rules {
namespace {

/// A comment, or a layout qualifier on a line of its own, belongs to the declaration below it.
bool leads_into_next(std::string_view line) {
    std::string_view code = trim(split_at_comment(line).code);
    // In the application's source, the shader's code starts after a quote.
    const std::size_t quote = code.find_first_of("\"'`");
    code = quote == std::string_view::npos
               ? code
               : code.substr(std::min(code.find_first_not_of("\"'`( \t", quote), code.size()));
    return !trim(line).empty() && (code.empty() || (code.starts_with("layout") &&
                                                    code.find_first_of(";{") == std::string_view::npos));
}

} // namespace

const std::vector<std::string>& SourceLines::lines_in(const std::string& file) {
    const auto [entry, is_new] = lines_.try_emplace(file);
    if (is_new) {
        try {
            const std::string text = files_.read_text(file);
            const std::vector<std::string_view> lines = lines_of(text);
            entry->second.assign(lines.begin(), lines.end());
        } catch (const InputError&) {
            // Report the finding without its line: a host struct's source may be on another machine.
        }
    }
    return entry->second;
}

std::string SourceLines::text_at(const Location& at) {
    if (at.line == 0) {
        return {};
    }
    const std::vector<std::string>& lines = lines_in(at.file);
    return at.line <= lines.size() ? lines[at.line - 1] : "";
}

bool SourceLines::allows_at(const std::string& file, std::uint32_t line, std::string_view rule) {
    if (line == 0 || line > lines_in(file).size()) {
        return false;
    }
    const std::vector<std::string>& lines = lines_in(file);
    for (std::size_t i = line - 1; !contains(allowed_names(lines[i]), rule); --i) {
        if (i == 0 || !leads_into_next(lines[i - 1])) {
            return false;
        }
    }
    return true;
}

bool SourceLines::allow(const Finding& finding) {
    return allows_at(finding.at.file, finding.at.line, finding.rule) ||
           allows_at(finding.at.file, finding.declaration_line, finding.rule) ||
           std::ranges::any_of(finding.related, [&](const RelatedPlace& place) {
               return allows_at(place.at.file, place.at.line, finding.rule);
           });
}

std::vector<Problem> SourceLines::unknown_rules_in(const std::string& file) {
    // Most files have no such comment, and need not be decoded. A zero byte may mean UTF-16 or UTF-32.
    const std::string bytes = files_.read_start(file, limits::source_bytes);
    if (bytes.find(comment_marker) == std::string::npos && bytes.find('\0') == std::string::npos) {
        return {};
    }
    const std::vector<std::string_view> rules = known_rule_names();
    std::vector<Problem> problems;
    Location at{file};
    for (const std::string& line : lines_in(file)) {
        ++at.line;
        for (const std::string_view name : allowed_names(line)) {
            if (contains(rules, name)) {
                continue;
            }
            at.column =
                static_cast<std::uint32_t>(std::count_if(line.data(), name.data(), starts_utf8_character)) +
                1;
            const std::string suggestion = did_you_mean(name, rules);
            problems.push_back({at, fmt::format("unknown rule \"{}\" in an allow comment", name),
                                suggestion.empty() ? "`glslinspect explain` lists the rules" : suggestion});
        }
    }
    return problems;
}

} // namespace glslinspect::rules
