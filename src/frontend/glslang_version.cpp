#include "frontend/glslang_version.hpp"

#include <glslang/Public/ShaderLang.h>

#include <fmt/core.h>

namespace glslinspect::frontend {

std::string glslang_version() {
    const glslang::Version version = glslang::GetVersion();
    return fmt::format("{}.{}.{}", version.major, version.minor, version.patch);
}

} // namespace glslinspect::frontend
