#pragma once

#include "model/report.hpp"

namespace glslinspect::report {

/// Adds the drivers of a JSON report that was saved elsewhere, and their layouts of the blocks that are still
/// declared as they were. Gives one line for each block that is stale, which also gets a note.
/// Throws InputError for text that is no such report, or is one with no driver.
std::vector<std::string> add_saved_drivers(Report& report, std::string_view text, const std::string& path);

} // namespace glslinspect::report
