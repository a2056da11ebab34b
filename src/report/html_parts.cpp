#include "report/html_parts.hpp"

#include "layout/byte_map.hpp"
#include "report/shorten.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <array>

namespace glslinspect::report {
namespace {

/// The classes m0 to m5 of assets/page.css.
constexpr std::size_t member_colors = 6;

/// The width of a byte in assets/page.css.
constexpr std::size_t characters_per_byte = 4;

std::string heading_rows(const Grid& grid) {
    std::string groups;
    for (auto first = grid.columns.begin(); first != grid.columns.end();) {
        const auto last = std::find_if(first, grid.columns.end(),
                                       [&](const Column& column) { return column.group != first->group; });
        groups += fmt::format("<th colspan=\"{}\"{}>{}</th>", last - first,
                              first->group.empty() ? "" : " class=\"group\"", html_text(first->group));
        first = last;
    }
    std::string titles;
    for (const Column& column : grid.columns) {
        titles += fmt::format("<th{}>{}</th>", class_attribute(column, Ink::Plain), html_text(column.title));
    }
    return (grid.columns.back().group.empty() ? "" : "<tr>" + groups + "</tr>") + "<tr>" + titles + "</tr>";
}

/// The members of one array element share the start of their paths, so that is what a long label loses.
/// If the member's own name is too long, it takes a second line.
std::string run_label(const layout::ByteRun& run, bool is_collapsed) {
    if (run.kind == layout::ByteRun::Kind::Padding) {
        return is_collapsed ? "padding" : "";
    }
    const std::size_t width = (is_collapsed ? layout::bytes_per_row : run.size) * characters_per_byte - 1;
    const std::string label = printable(run.label);
    std::string_view shown = label;
    // The dots of a folded range, "[2..14]", are not those of a member.
    const std::size_t last_member = shown.substr(0, shown.find("..")).rfind('.');
    for (std::size_t start = 0;
         last_member != std::string::npos && start < last_member && width_of(shown) > width;) {
        start = label.find_first_of("[.", start + 1);
        shown = std::string_view(label).substr(start);
    }
    return html_text(keep_both_ends(shown, 2 * width, "…"));
}

} // namespace

std::string html_text(std::string_view text) {
    std::string safe;
    for (const char c : printable(text)) {
        switch (c) {
        case '&': safe += "&amp;"; break;
        case '<': safe += "&lt;"; break;
        case '>': safe += "&gt;"; break;
        case '"': safe += "&quot;"; break;
        case '\'': safe += "&#39;"; break;
        default: safe += c;
        }
    }
    return safe;
}

std::string class_attribute(const Column& column, Ink ink) {
    static constexpr std::array<std::string_view, 7> ink_classes{"",      "strong",  "faint", "good",
                                                                 "error", "warning", "type"};
    const std::string names(trim(fmt::format("{} {}", column.justify == Justify::Right ? "n" : "",
                                             ink_classes.at(static_cast<std::size_t>(ink)))));
    return names.empty() ? "" : fmt::format(" class=\"{}\"", names);
}

std::string html_table(const Grid& grid) {
    if (grid.rows.empty()) {
        return {};
    }
    std::string table = "<table>" + (grid.columns.front().title.empty() ? "" : heading_rows(grid));
    for (const std::vector<Cell>& row : grid.rows) {
        table += "<tr>";
        for (std::size_t c = 0; c < row.size(); ++c) {
            table += fmt::format("<td{}>{}</td>", class_attribute(grid.columns[c], row[c].ink),
                                 html_text(row[c].text));
        }
        table += "</tr>";
    }
    return table + "</table>\n";
}

std::string html_byte_map(const Block& block) {
    using Kind = layout::ByteRun::Kind;
    std::string map = "<div class=\"bytes\">";
    for (const layout::ByteRow& row : layout::byte_map(block)) {
        map += fmt::format("<b>{}</b>", row.offset);
        for (const layout::ByteRun& run : row.runs) {
            const std::string name = run.kind == Kind::Padding ? "padding" : html_text(run.label);
            const std::string_view folded = run.kind == Kind::Folded ? " folded" : "";
            map += fmt::format(
                R"(<i class="{}" style="grid-column:span {}" title="{}: offset {}{}">{}</i>)",
                run.kind == Kind::Padding ? "padding"
                                          : fmt::format("m{}{}", run.member % member_colors, folded),
                row.is_collapsed() ? layout::bytes_per_row : run.size, name, run.offset,
                run.size == 0 ? "" : ", " + count_of(run.size, "byte"), run_label(run, row.is_collapsed()));
        }
    }
    return map + "</div>\n";
}

std::string preformatted(std::string_view text) {
    std::string lines;
    for (std::string_view line : lines_of(text)) {
        std::string spaced(line);
        std::ranges::replace(spaced, '\t', ' ');
        lines += html_text(spaced) + '\n';
    }
    return trim(lines).empty() ? "" : "<pre>" + lines + "</pre>";
}

} // namespace glslinspect::report
