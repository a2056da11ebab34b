// The parts of `--summary`.
#pragma once

#include "report/distinct_blocks.hpp"

namespace glslinspect::report {

/// On a terminal, rows are shortened to its width. Elsewhere they stay whole, for grep and for logs.
enum class Rows { Shortened, Whole };

/// One row for each block, then the totals, and what could not be read or checked.
std::string blocks_overview(const Report& report, const std::vector<DistinctBlock>& blocks, Rows rows,
                            const Style& style);

/// How many findings each rule has, errors first. Empty if there are none.
std::string findings_by_rule(const std::vector<Finding>& findings, const Style& style);

} // namespace glslinspect::report
