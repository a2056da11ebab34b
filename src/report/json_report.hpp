#pragma once

#include "model/report.hpp"

#include <nlohmann/json_fwd.hpp>

namespace glslinspect::report {

inline constexpr int json_schema_version = 1;

/// The document that docs/reference/formats.md describes.
std::string json_report(const Report& report);

/// An element of `drivers`.
nlohmann::ordered_json driver_json(const Driver& driver);

/// An element of a shader's `blocks`.
nlohmann::ordered_json block_json(const Block& block);

} // namespace glslinspect::report
