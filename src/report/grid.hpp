#pragma once

#include "report/style.hpp"

#include <vector>

namespace glslinspect::report {

struct Cell {
    std::string text; ///< printable
    Ink ink = Ink::Plain;
};

struct Column {
    std::string group; ///< a heading over neighbouring columns, which stay together
    std::string title;
    Justify justify = Justify::Left;
    /// In the first two columns, a wider cell gets a line of its own, and does not push every row to the
    /// right.
    std::size_t max_width = 28;
};

/// Text in columns. The first column names the rows.
struct Grid {
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows; ///< a row may omit its last cells
};

/// The least width that holds the grid in one piece.
std::size_t narrowest_width(const Grid& grid);

/// Whether the grid fits the width without being split.
bool fits(const Grid& grid, std::size_t indent, const Style& style);

/// Columns that do not fit the width go into further tables below, which repeat the first column.
std::string render(const Grid& grid, std::size_t indent, const Style& style);

} // namespace glslinspect::report
