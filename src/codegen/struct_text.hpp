#pragma once

#include "codegen/cpp_types.hpp"

namespace glslinspect::codegen {

/// A record's struct and the static_asserts that check its layout.
std::string struct_text(const Record& record, const std::string& name, const FileLabels& labels,
                        Edition edition, CppTypes& types, HeaderFile& file);

/// A comment with the record's GLSL name, packings and source files.
std::string origin_comment(const Record& record, const FileLabels& labels);

} // namespace glslinspect::codegen
