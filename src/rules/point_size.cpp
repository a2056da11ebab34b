#include "rules/rule.hpp"

namespace glslinspect::rules::point_size {
namespace {

void check_shader(const Shader& shader, Reporter& reporter) {
    const Builtin* const size = written_builtin(shader, "gl_PointSize");
    if (size != nullptr && shader.target == Target::OpenGL && !shader.is_es() &&
        shader.stage != Stage::TessControl) {
        reporter.add(size->at, "gl_PointSize is ignored unless GL_PROGRAM_POINT_SIZE is enabled",
                     "call glEnable(GL_PROGRAM_POINT_SIZE) before drawing points");
    }
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& [id, counted] : seen.recording.draws) {
        const Shader* last = nullptr; // before the rasterizer
        for (const Shader* const shader : seen.shaders_of(counted.event.program)) {
            last = shader->stage < Stage::Fragment && (last == nullptr || shader->stage > last->stage)
                       ? shader
                       : last;
        }
        const Builtin* const size = last == nullptr ? nullptr : written_builtin(*last, "gl_PointSize");
        if (size != nullptr && counted.event.ignores_point_size) {
            reporter.add(
                {.call = counted.event.call,
                 .count = counted.count,
                 .message =
                     "points are drawn while GL_PROGRAM_POINT_SIZE is disabled, so gl_PointSize is ignored",
                 .hint = "call glEnable(GL_PROGRAM_POINT_SIZE) first",
                 .shader_at = size->at});
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "point-size",
    .severity = Severity::Note,
    .summary = "a desktop OpenGL shader writes gl_PointSize",
    .explanation =
        "Desktop OpenGL ignores gl_PointSize and uses the value of glPointSize, unless the application "
        "enables GL_PROGRAM_POINT_SIZE. OpenGL ES and Vulkan always use gl_PointSize. `glslinspect run` "
        "reports it only for a draw of points with that state disabled.",
    .bad = {{"a.vert", R"(#version 330 core
void main() {
    gl_Position = vec4(0.0);
    gl_PointSize = 4.0;
}
)"}},
    .fixed = {{"a.vert", R"(#version 330 core
void main() {
    gl_Position = vec4(0.0);
    gl_PointSize = 4.0; // glslinspect: allow point-size (the renderer enables it)
}
)"}},
    .check_shader = check_shader,
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::point_size
