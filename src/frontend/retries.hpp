// When a guessed version, target or stage does not compile, another is tried. These tell a second try that
// fixes the error from one that only skips it, or that reads other blocks.
#pragma once

#include "frontend/glsl/code.hpp"
#include "frontend/shader_result.hpp"

namespace glslinspect::frontend {

/// Whether the problem is an #error directly under a test of one of `macros`. The source itself then says
/// that the guess was wrong.
bool is_refusal(const source::Unit& unit, const Problem& problem,
                std::initializer_list<std::string_view> macros);

/// Whether `second`, which was preprocessed for another version, still has the line of the token at which
/// `first` failed, and declares the same blocks.
bool is_same_shader(const Code& first, std::size_t failed_token, const Code& second);

/// Whether the preprocessor leaves out the line of the first problem of `failed` when it reads `retried`.
bool skips_error(const source::Unit& unit, const ShaderResult& failed, const Shader& retried);

/// The blocks of `first` that have other offsets, strides or members in `second`.
std::vector<std::string> blocks_that_differ(const Shader& first, const Shader& second);

} // namespace glslinspect::frontend
