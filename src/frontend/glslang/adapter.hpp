// The interface to glslang. Only this folder includes glslang's headers, and other folders include only
// this header, which exposes no glslang type.
#pragma once

#include "frontend/glsl/code.hpp"
#include "frontend/glsl/driver_text.hpp"
#include "frontend/glsl/subroutines.hpp"
#include "frontend/glslang/messages.hpp"
#include "model/error.hpp"
#include "model/shader.hpp"

namespace glslinspect::frontend {

/// The version of the linked library, such as "12.0.0".
std::string glslang_version();

struct Preprocessed {
    Code code; ///< up to the error, if there is one
    std::optional<CompileError> error;
    std::vector<TestedExtension> tested_extensions;
    std::vector<std::size_t> taken_branches; ///< the lines of their directives, counted from 0
    std::vector<CompileError> passed_errors; ///< those that it went past
};

enum class OnError { Stop, Continue };

/// Reaching the limit of tokens takes seconds, so it ends the work on a file. It is no InputError, after
/// which another version or target would be tried.
class TooManyTokens : public std::runtime_error {
public:
    explicit TooManyTokens(Location place);

    Location at;
};

/// Throws TooManyTokens.
Preprocessed preprocess(const source::Unit& unit, const Dialect& dialect, OnError on_error = OnError::Stop);

struct Compiled {
    std::optional<CompileError> error;   ///< the first one
    std::vector<CompileError> tolerated; ///< errors in code that drivers accept; empty if parsing failed
    std::vector<std::string> unknown_extensions; ///< named by #extension lines before the error
    std::vector<Problem> unsupported;            ///< one per block that is left out because of its qualifiers
    Shader shader;                    ///< what the code declares and uses; its blocks have no layouts yet
    std::vector<std::uint32_t> spirv; ///< only for Vulkan, and only if some block is backed by memory
    std::vector<Variable> structs;    ///< only for code with no `main` and no block
};

/// Parses and links preprocessed code as one stage.
Compiled compile(const source::Unit& unit, const Dialect& dialect, const Code& code,
                 const IndirectCalls& calls = {});

/// As `compile`, for code without functions. It also accepts the small float types if glslang lacks them.
Compiled compile_with_substitutes(const source::Unit& unit, const Dialect& dialect, const Code& code);

} // namespace glslinspect::frontend
