#pragma once

#include "model/report.hpp"

namespace glslinspect::report {

inline constexpr int json_schema_version = 1;

/// The document that docs/json.md describes.
std::string json_report(const Report& report);

} // namespace glslinspect::report
