#pragma once

#include "model/report.hpp"
#include "report/grid.hpp"

namespace glslinspect::report {

struct TableOptions {
    bool bytes = false;
    bool why = false;
    bool blocks_alone = false; ///< leave out loose variables, built-ins and shaders with no block
};

/// Each shader's blocks and built-ins, then the findings, for a person to read.
std::string table(const Report& report, const TableOptions& options, const Style& style);

/// A shader's uniforms, inputs, outputs and built-ins under their titles, where it has any.
std::vector<std::pair<std::string, Grid>> variable_sections(const Shader& shader);

} // namespace glslinspect::report
