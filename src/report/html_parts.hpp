#pragma once

#include "model/block.hpp"
#include "report/grid.hpp"

namespace glslinspect::report {

/// Escapes any text for an element or a quoted attribute.
std::string html_text(std::string_view text);

/// ` class="n faint"`, or nothing for plain text on the left.
std::string class_attribute(const Column& column, Ink ink);

std::string html_table(const Grid& grid);
std::string html_byte_map(const Block& block);

/// Nothing for a blank text.
std::string preformatted(std::string_view text);

} // namespace glslinspect::report
