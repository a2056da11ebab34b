#include "rules/rule.hpp"

namespace glslinspect::rules::version_not_first {
namespace {

void check_shader(const Shader& shader, Reporter& reporter) {
    if (shader.late_version) {
        reporter.add(*shader.late_version, "#version is not on the first line, which WebGL 2 requires",
                     "remove the line breaks and comments before it, unless the application does");
    }
}

} // namespace

extern const Rule rule{
    .name = "version-not-first",
    .severity = Severity::Warning,
    .summary = "a WebGL 2 shader has a line before its #version",
    .explanation =
        "GLSL ES 3.00 requires #version on the first line. Most drivers accept blank lines and comments "
        "before it, but browsers refuse the shader. A template literal that starts with a line break is the "
        "usual cause. It is a warning because a library or a bundler may remove those lines.",
    .bad = {{"glslinspect.toml", "target = \"webgl2\"\n"}, {"a.vert", R"(// Draws one point.
#version 300 es
void main() { gl_Position = vec4(0.0); }
)"}},
    .fixed = {{"glslinspect.toml", "target = \"webgl2\"\n"}, {"a.vert", R"(#version 300 es
// Draws one point.
void main() { gl_Position = vec4(0.0); }
)"}},
    .check_shader = check_shader,
};

} // namespace glslinspect::rules::version_not_first
