#include "rules/rule.hpp"

namespace glslinspect::rules::compile_error {

// This rule has no check: its findings are made while files are read.
extern const Rule rule{
    .name = compile_error_rule,
    .severity = Severity::Error,
    .summary = "a file cannot be read or compiled",
    .explanation =
        "A shader that does not compile cannot be checked, so the exit status is 2. If only function bodies "
        "fail, the blocks are still checked and the shader's status is `partial`. `--allow compile-error` "
        "accepts a shader whose blocks were all read. An error that costs blocks is accepted only by "
        "`allow_unchecked_blocks` in glslinspect.toml, and those blocks are counted as unchecked. If the "
        "application adds macros or code to the shader, pass them with -D, -I or --preamble. "
        "`glslinspect init` finds many of them.",
    .bad = {{"a.vert", R"(#version 330 core
layout(std140) uniform Skin { mat4 bones[BONES]; };
void main() { gl_Position = bones[0][3]; }
)"}},
    .fixed = {{"a.vert", R"(#version 330 core
#ifndef BONES
#define BONES 64
#endif
layout(std140) uniform Skin { mat4 bones[BONES]; };
void main() { gl_Position = bones[0][3]; }
)"}},
};

} // namespace glslinspect::rules::compile_error
