#pragma once

#include "report/overview.hpp"

namespace glslinspect::report {

struct TableOptions {
    bool bytes = false;
    bool why = false;
    bool blocks_only = false;    ///< omit loose variables, built-ins and shaders with no block
    std::optional<Rows> summary; ///< show each distinct block once, and not shader by shader
};

/// Each shader's blocks and built-ins, or the summary, then the findings, as text for a terminal.
std::string table(const Report& report, const TableOptions& options, const Style& style);

} // namespace glslinspect::report
