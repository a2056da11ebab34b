#pragma once

#include "model/shader.hpp"
#include "report/grid.hpp"

namespace glslinspect::report {

/// Explanations of the marks in a layout grid.
namespace legend {
inline constexpr std::string_view differs = "* differs from computed";
inline constexpr std::string_view stride = "\"by N\" is the stride";
inline constexpr std::string_view missing = "- was removed by the driver";
} // namespace legend

/// "48,16" for an array of arrays, and "64,16/col" for an array of matrices.
std::string strides_of(const Field& field);

/// The computed size in bytes: "160", or "16 + 32n" if the block ends in a runtime array.
std::string size_of(const Block& block);

/// A block's members and padding, with the offsets from drivers and SPIR-V beside the computed ones.
Grid layout_grid(const Block& block);

/// Merges a driver's columns into one, "all", if they are identical.
Grid merge_identical_columns(const Grid& grid);

/// Loose variables, or the members of an in or out block.
Grid variable_grid(const std::vector<Variable>& variables);

/// All that a shader has outside blocks, with titles. Empty sections are omitted.
std::vector<std::pair<std::string, Grid>> variable_sections(const Shader& shader);

/// "std140, set 0, binding 2, 160 bytes"
std::string block_details(const Block& block);

/// "uniform Lights lights[2]"
std::string block_title(const Block& block);

} // namespace glslinspect::report
