#include "rules/rule.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::precision_mismatch {
namespace {

void check_program(const link::LinkResult& program, Reporter& reporter) {
    for (const link::Mismatch& mismatch : program.precisions) {
        const Precision other = std::get<link::diff::Precisions>(mismatch.detail).there;
        Finding& finding =
            reporter.add_mismatch(mismatch, fmt::format("declare it {} in both stages", to_string(other)));
        if (!mismatch.block.empty() && mismatch.block_at.file != mismatch.at.file) {
            finding.related.push_back({"the block is declared here", mismatch.block_at});
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "precision-mismatch",
    .severity = Severity::Error,
    .summary = "a uniform's precision differs between OpenGL ES stages",
    .explanation = "The default precision is highp in a vertex shader, but usually lower in a fragment "
                   "shader, so the same declaration can have two precisions. For a uniform outside a block, "
                   "or a struct member, the program then fails to link. Two cases link on Mesa and are only "
                   "warnings: a top-level member of a block, and a GLSL ES 1.00 uniform that one stage does "
                   "not use. Browsers refuse the first, so it is an error for WebGL 2.",
    .bad = {{"a.vert", R"(#version 300 es
uniform float pulse;
void main() { gl_Position = vec4(pulse); }
)"},
            {"a.frag", R"(#version 300 es
precision mediump float;
uniform float pulse;
out vec4 pixel;
void main() { pixel = vec4(pulse); }
)"}},
    .fixed = {{"a.vert", R"(#version 300 es
uniform highp float pulse;
void main() { gl_Position = vec4(pulse); }
)"},
              {"a.frag", R"(#version 300 es
precision mediump float;
uniform highp float pulse;
out vec4 pixel;
void main() { pixel = vec4(pulse); }
)"}},
    .check_program = check_program,
};

} // namespace glslinspect::rules::precision_mismatch
