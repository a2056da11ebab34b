#pragma once

#include "model/report.hpp"

namespace glslinspect::report {

/// Adds the drivers of a JSON report that was saved elsewhere, and their layouts and read-backs for the
/// blocks whose declarations have not changed. Each changed block gets a note, and a message in the result.
/// Throws InputError if `text` is not a report, or has no driver.
std::vector<std::string> add_saved_drivers(Report& report, std::string_view text, const std::string& path);

} // namespace glslinspect::report
