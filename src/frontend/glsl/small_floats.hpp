// bfloat16 and the 8-bit floats, which older versions of glslang lack. Their sizes are known, so declarations
// that use them can be compiled with other types of the same size.
#pragma once

#include "frontend/glsl/code.hpp"
#include "model/type.hpp"

#include <span>

namespace glslinspect::frontend {

struct SmallFloat {
    Scalar scalar;
    std::string_view extension;
    Scalar substitute; ///< has the same size
    std::string_view substitute_extension;
};

std::span<const SmallFloat> small_floats();

/// The component type of a name such as "bf16vec3" or "floate4m3_t".
std::optional<Scalar> small_float_named(std::string_view name);

/// Replaces the type's names in declarations with its substitute's, wherever its extension is enabled.
/// `tokens` is a copy of the code's tokens. Returns whether any was replaced.
bool substitute(const SmallFloat& type, const Code& code, Tokens& tokens);

} // namespace glslinspect::frontend
