#pragma once

#include "model/block.hpp"
#include "report/grid.hpp"

namespace glslinspect::report {

/// Any text as the content of an element or of a quoted attribute.
std::string html_text(std::string_view text);

/// A grid as a table; nothing for one with no rows.
std::string html_table(const Grid& grid);

/// A block's bytes, sixteen a row.
std::string html_byte_map(const Block& block);

/// The page's styles and its filter.
std::string_view html_styles();
std::string_view html_script();

} // namespace glslinspect::report
