#include "report/grid.hpp"

#include "util/text.hpp"

#include <numeric>
#include <utility>

namespace glslinspect::report {
namespace {

class GridPrinter {
public:
    GridPrinter(const Grid& grid, std::size_t indent, const Style& style)
        : grid_(grid), indent_(indent), style_(style) {
        for (const Column& column : grid.columns) {
            widths_.push_back(width_of(column.title));
        }
        for (std::size_t c = 1; c < widths_.size(); ++c) {
            const std::string& group = grid.columns[c].group;
            if (std::ranges::count(grid.columns, group, &Column::group) == 1) {
                widths_[c] = std::max(widths_[c], width_of(group));
            }
        }
        for (const std::vector<Cell>& row : grid.rows) {
            for (std::size_t c = 0; c < row.size(); ++c) {
                const std::size_t width = width_of(row[c].text);
                widths_[c] = std::max(widths_[c], c < 2 && width > grid.columns[c].max_width ? 0 : width);
            }
        }
        gap_ = fits() ? 2 : 1;
        gap_ = fits() ? gap_ : 2;
    }

    [[nodiscard]] std::size_t width_with_gap(std::size_t gap) const {
        return std::accumulate(widths_.begin(), widths_.end(), indent_ + gap * (widths_.size() - 1));
    }

    [[nodiscard]] bool fits() const { return width_with_gap(gap_) <= style_.width; }

    [[nodiscard]] std::string print() const {
        std::string text;
        std::vector<std::size_t> shown{0};
        for (std::size_t first = 1; first < widths_.size();) {
            std::vector<std::size_t> wider = shown;
            const std::string& group = grid_.columns[first].group;
            const std::size_t group_start = first;
            do {
                wider.push_back(first++);
            } while (first < widths_.size() && grid_.columns[first].group == group);
            if (shown.size() > 1 && indent_ + span_of(wider) > style_.width) {
                text += print_part(shown, text.empty()) + '\n';
                wider.erase(wider.begin() + 1, std::ranges::find(wider, group_start));
            }
            shown = std::move(wider);
        }
        return text + print_part(shown, text.empty());
    }

private:
    [[nodiscard]] std::size_t span_of(const std::vector<std::size_t>& columns) const {
        return std::accumulate(columns.begin(), columns.end(), gap_ * (columns.size() - 1),
                               [&](std::size_t sum, std::size_t c) { return sum + widths_[c]; });
    }

    [[nodiscard]] std::string finish(std::string line) const {
        line.resize(line.find_last_not_of(' ') + 1);
        return std::string(indent_, ' ') + line + '\n';
    }

    [[nodiscard]] std::string print_row(const std::vector<Cell>& row,
                                        const std::vector<std::size_t>& columns) const {
        std::string before;
        std::string line;
        for (const std::size_t c : columns) {
            Cell cell = c < row.size() ? row[c] : Cell{};
            if (width_of(cell.text) > widths_[c]) {
                before += finish(line + style_.paint(std::exchange(cell.text, ""), cell.ink));
                line.assign(width_of(line), ' ');
            }
            line += padded(style_.paint(cell.text, cell.ink), widths_[c], grid_.columns[c].justify);
            line.append(gap_, ' ');
        }
        return before + finish(line);
    }

    /// "--- llvmpipe ---" over the columns of each group.
    [[nodiscard]] std::string print_groups(const std::vector<std::size_t>& columns) const {
        std::string line;
        for (auto first = columns.begin(); first != columns.end();) {
            const std::string& group = grid_.columns[*first].group;
            const auto last = std::find_if(first, columns.end(),
                                           [&](std::size_t c) { return grid_.columns[c].group != group; });
            const std::size_t span = span_of({first, last});
            const bool has_rule = !group.empty() && width_of(group) + 4 <= span;
            const std::string heading =
                has_rule ? padded(' ' + group + ' ', span, Justify::Center, style_.glyph("─", "-")) : group;
            line += padded(style_.paint(heading, Ink::Faint), span) + std::string(gap_, ' ');
            first = last;
        }
        return trim(line).empty() ? "" : finish(line);
    }

    [[nodiscard]] std::string print_part(const std::vector<std::size_t>& columns, bool is_first) const {
        std::string text = print_groups(columns);
        std::vector<Cell> titles;
        for (const Column& column : grid_.columns) {
            titles.push_back({column.title, Ink::Faint});
        }
        if (!titles.front().text.empty()) {
            text += print_row(titles, columns);
        }
        for (const std::vector<Cell>& row : grid_.rows) {
            if (is_first || row.size() > columns[1]) {
                text += print_row(row, columns);
            }
        }
        return text;
    }

    const Grid& grid_;
    std::size_t indent_;
    const Style& style_;
    std::vector<std::size_t> widths_;
    std::size_t gap_ = 2; ///< 1 if that keeps the table in one piece
};

} // namespace

std::size_t narrowest_width(const Grid& grid) {
    return GridPrinter(grid, 0, {}).width_with_gap(1);
}

bool fits(const Grid& grid, std::size_t indent, const Style& style) {
    return GridPrinter(grid, indent, style).fits();
}

std::string render(const Grid& grid, std::size_t indent, const Style& style) {
    return GridPrinter(grid, indent, style).print();
}

} // namespace glslinspect::report
