#pragma once

#include "support/project.hpp"

namespace glslinspect::testing {

// Each of these fails the test if what it looks for is not there.

/// The element of an array whose `key` is `value`.
Json entry(const Json& array, const std::string& key, std::string_view value);

/// The first block with this name, in any shader.
Json block(const Json& report, std::string_view name);

/// A block's layout from a source, under `packing` or else the first that it has.
Json layout(const Json& block, std::string_view source = "computed", std::string_view packing = "");

/// The one finding of a rule.
Json finding(const Json& report, std::string_view rule);

/// "taps@0[16] matrix@80/16 rows@96/16r": each field's offset, array strides and matrix stride.
std::string figures(const Json& layout);

/// The values of one key in an array of objects, with spaces between.
std::string column(const Json& array, const std::string& key);

/// The rules of the findings that are errors or warnings.
std::string complaints(const Json& report);

/// The text with each run of spaces as one, so that a table's rows can be compared.
std::string squeezed(std::string text);

/// Whether a JSON string, or any string in a JSON array, holds `part`.
bool mentions(const Json& text, std::string_view part);

} // namespace glslinspect::testing
