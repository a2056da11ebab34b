// A block's bytes as the shader reads them.
#pragma once

#include "model/run_summary.hpp"
#include "report/style.hpp"
#include "util/json.hpp"

namespace glslinspect::report {

/// A table for each block, with a row for each member or element.
std::string values_text(const std::vector<BlockValues>& blocks, const Style& style);

/// A vector or an array is a list, a matrix a list of columns, and a struct an object. What the bytes lack is
/// null.
json::Json values_json(const BlockValues& values);

} // namespace glslinspect::report
