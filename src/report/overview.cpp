#include "report/overview.hpp"

#include "report/findings_text.hpp"
#include "report/shorten.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>

namespace glslinspect::report {
namespace {

constexpr std::size_t min_place_width = 14;

/// Makes the grid of blocks fit a terminal, and gives up no more than that takes.
class Shortener {
public:
    Shortener(Grid& grid, std::vector<std::string>& legend, const Style& style)
        : grid_(grid), legend_(legend), style_(style) {}

    void shorten() {
        for (const auto step : {&Shortener::drop_common_folder, &Shortener::abbreviate,
                                &Shortener::use_marks_for_verdicts, &Shortener::cut_places}) {
            if (narrowest_width(grid_) > style_.width) {
                (this->*step)();
            }
        }
    }

private:
    void explain(const std::string& text) {
        if (!contains(legend_, text)) {
            legend_.push_back(text);
        }
    }

    void drop_common_folder() {
        std::string folder = grid_.rows.front()[column::Place].text;
        for (const std::vector<Cell>& row : grid_.rows) {
            folder.erase(std::ranges::mismatch(folder, row[column::Place].text).in1, folder.end());
        }
        folder.resize(folder.find_last_of('/') + 1);
        for (std::vector<Cell>& row : grid_.rows) {
            row[column::Place].text.erase(0, folder.size());
        }
        if (!folder.empty()) {
            legend_.push_back("places are in " + folder);
        }
    }

    void abbreviate() {
        static const std::map<std::string, std::string> storages{
            {"push_constant", "push"}, {"buffer_reference", "ref"}, {"shader_record", "record"}};
        grid_.columns[column::Padding].title = "pad";
        grid_.columns[column::Binding].title = "bind";
        grid_.columns[column::Shaders].title = "uses";
        for (std::vector<Cell>& row : grid_.rows) {
            std::erase(row[column::Size].text, ' ');
            if (std::string& bindings = row[column::Binding].text; contains(bindings, ',')) {
                bindings.replace(bindings.find(','), std::string::npos, "+");
                explain("+ after a binding means that there are others");
            }
            if (const auto storage = storages.find(row[column::Storage].text); storage != storages.end()) {
                row[column::Storage].text = storage->second;
            }
        }
    }

    void use_marks_for_verdicts() {
        const std::map<std::string, std::string_view> marks{{"verified", style_.glyph("✓", "ok")},
                                                            {"unverified", style_.glyph("·", "--")},
                                                            {"unportable", "!"},
                                                            {"mismatch", style_.glyph("✗", "X")},
                                                            {"error", "E"}};
        grid_.columns[column::Verdict].title = "";
        for (std::vector<Cell>& row : grid_.rows) {
            std::string& verdict = row[column::Verdict].text;
            const std::string_view mark = marks.at(verdict);
            explain(fmt::format("{} is {}", mark, verdict));
            verdict = mark;
        }
    }

    /// Names stay whole, because `--block` takes them. The longest tenth may get lines of their own.
    void cut_places() {
        std::vector<std::size_t> names;
        std::size_t places = 0;
        for (const std::vector<Cell>& row : grid_.rows) {
            names.push_back(width_of(row[column::Name].text));
            places = std::max(places, width_of(row[column::Place].text));
        }
        std::ranges::sort(names);
        grid_.columns[column::Name].max_width = std::min(names[names.size() * 9 / 10], style_.width * 3 / 10);
        const std::size_t others = narrowest_width(grid_) - places;
        const std::size_t width = std::max(style_.width - std::min(style_.width, others), min_place_width);
        for (std::vector<Cell>& row : grid_.rows) {
            row[column::Place].text = keep_end(row[column::Place].text, width, style_.glyph("…", "~"));
        }
    }

    Grid& grid_;
    std::vector<std::string>& legend_;
    const Style& style_;
};

/// "12 distinct blocks: 11 verified, 1 mismatch"
std::string verdict_totals(const Grid& grid) {
    std::map<std::string, std::size_t, std::greater<>> counts;
    for (const std::vector<Cell>& row : grid.rows) {
        ++counts[row[column::Verdict].text];
    }
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto& [verdict, count] : counts) {
        parts.push_back(fmt::format("{} {}", count, verdict == "error" ? "with errors" : verdict));
    }
    return parts.empty() ? "no blocks with a memory layout"
                         : count_of(grid.rows.size(), "distinct block") + ": " + join(parts, ", ");
}

/// "9 shaders failed: a, b, c, d, e and 4 more". Empty if there are no names.
std::string counted_names(const std::vector<std::string>& all, std::string_view noun, std::string_view state,
                          const Style& style) {
    constexpr std::size_t max_names = 5;
    std::vector<std::string> names;
    std::size_t covered = 0;
    for (const std::string& name : all) {
        if (names.size() < max_names && !contains(names, name)) {
            names.push_back(name);
        }
        covered += contains(names, name) ? 1 : 0;
    }
    if (covered < all.size()) {
        names.push_back(fmt::format("{} more", all.size() - covered));
    }
    const std::string lead =
        style.paint(fmt::format("{} {}:", count_of(all.size(), noun), state), Ink::Caution);
    return all.empty() ? "" : wrapped(lead + ' ', printable(list_in_words(names)), style.width);
}

std::string what_is_missing(const Report& report, const Style& style) {
    std::vector<std::string> unchecked;
    unchecked.reserve(report.unchecked.size());
    for (const UncheckedBlock& block : report.unchecked) {
        unchecked.push_back(block.block);
    }
    std::vector<std::string> failed;
    for (const Shader& shader : report.shaders) {
        if (shader.status == Status::Failed) {
            failed.push_back(shader.path);
        }
    }
    return counted_names(unchecked, "block", "not checked", style) +
           counted_names(failed, "shader", "failed", style);
}

} // namespace

std::string blocks_overview(const Report& report, const std::vector<DistinctBlock>& blocks, Rows rows,
                            const Style& style) {
    Grid grid = distinct_block_grid(blocks);
    std::string totals =
        wrapped("", verdict_totals(grid), style.width) + what_is_missing(report, style) + '\n';
    if (blocks.empty()) {
        return totals;
    }
    std::vector<std::string> legend = distinct_block_legend(blocks);
    Style grid_style = style;
    if (rows == Rows::Shortened) {
        Shortener(grid, legend, style).shorten();
    } else {
        grid.columns[column::Name].max_width = SIZE_MAX;
        grid_style.width = SIZE_MAX;
    }
    std::string text = render(grid, 0, grid_style) + '\n';
    for (std::size_t i = 0; i + 1 < legend.size(); ++i) {
        legend[i] += ';';
    }
    for (const std::string& line : fill_lines({legend.begin(), legend.end()}, style.width)) {
        text += style.paint(line, Ink::Faint) + '\n';
    }
    return text + totals;
}

std::string findings_by_rule(const std::vector<Finding>& findings, const Style& style) {
    Grid grid{.columns = {{"", "rule"}, {"", "severity"}, {"", "findings", Justify::Right}}};
    for (const Severity severity : {Severity::Error, Severity::Warning, Severity::Note}) {
        std::map<std::string, std::size_t> counts;
        for (const Finding& finding : findings) {
            if (finding.severity == severity) {
                ++counts[finding.rule];
            }
        }
        for (const auto& [rule, count] : counts) {
            grid.rows.push_back(
                {{rule}, {std::string(to_string(severity)), ink_of(severity)}, {std::to_string(count)}});
        }
    }
    return findings.empty() ? "" : render(grid, 0, style) + '\n';
}

} // namespace glslinspect::report
