// Telling GLSL from the other text in an application's source.
#pragma once

#include "source/code_lines.hpp"

namespace glslinspect::source {

/// A token of GLSL that is not preprocessed. A splice counts as a letter.
struct PlainToken {
    std::string_view text;
    std::size_t line = 0; ///< counted from 0, as is `start`
    std::size_t start = 0;

    bool operator==(std::string_view other) const { return text == other; }
    [[nodiscard]] bool is_word() const;
    [[nodiscard]] bool has_splice() const;
};

std::vector<PlainToken> plain_tokens(std::string_view text, std::size_t line);

/// A quick test of a whole file or a literal. If it fails, there is no `main` and no block.
bool may_hold_glsl(std::string_view text);

struct ShaderSigns {
    bool has_main = false; ///< and something that only GLSL has
    std::vector<PlainToken> block_names;

    [[nodiscard]] bool any() const { return has_main || !block_names.empty(); }
};

/// Prose, messages and other shading languages have no signs.
ShaderSigns find_shader_signs(const CodeLines& code);

} // namespace glslinspect::source
