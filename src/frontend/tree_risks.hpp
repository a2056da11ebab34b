#pragma once

#include "frontend/written.hpp"
#include "model/shader.hpp"

namespace glslang {
class TIntermBinary;
}

namespace glslinspect::frontend {

/// Precondition: nothing selects a member of the value of `node`.
std::optional<RiskyRead> whole_struct_read(const glslang::TIntermBinary& node, const Written& written);

std::optional<RiskyRead> row_major_dynamic_read(const glslang::TIntermBinary& node, const Written& written);

} // namespace glslinspect::frontend
