#pragma once

#include "frontend/compile_error.hpp"
#include "model/shader.hpp"

#include <map>

namespace glslinspect::frontend {

/// For a function that has no body, the functions that a call of it may run.
using IndirectCalls = std::multimap<std::string, std::string>;

struct Compiled {
    std::optional<CompileError> error;
    Shader shader; ///< what the tokens declare and use; its blocks have no layouts yet
    std::vector<std::string> unknown_extensions;
    std::vector<std::uint32_t> spirv; ///< for Vulkan, where there is a block in memory
};

/// Runs glslang over preprocessed tokens.
Compiled compile(const source::Unit& unit, const Dialect& dialect, const Tokens& tokens,
                 const IndirectCalls& calls = {});

} // namespace glslinspect::frontend
