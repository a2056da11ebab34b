#include "rules/call_examples.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::attribute_mismatch {
namespace {

const Variable* find_input(const std::vector<const Shader*>& shaders, std::string_view name) {
    for (const Shader* const shader : shaders) {
        const auto input = std::ranges::find(shader->inputs, name.substr(0, name.find('[')), &Variable::name);
        if (shader->stage == Stage::Vertex && input != shader->inputs.end()) {
            return &*input;
        }
    }
    return nullptr;
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& [use, count] : seen.recording.attribute_uses) {
        const capture::Draw& draw = seen.draw(use.draw);
        const Variable* const input = find_input(seen.shaders_of(draw.program), use.name);
        if (input != nullptr && input->used == false) {
            continue;
        }
        const std::string_view kind = use.is_integer_input ? "integers" : "floats";
        const bool sets_format = reporter.function_of(use.format_call).ends_with("Format");
        reporter.add({.call = use.format_call != 0 ? use.format_call : draw.call,
                      .subject = use.name,
                      .count = count,
                      .message = fmt::format("input {} at location {} takes {}, but {} gives it {}", use.name,
                                             use.location, kind, reporter.function_of(use.format_call),
                                             use.is_integer_input ? "floats" : "integers"),
                      .hint = fmt::format("use glVertexAttrib{}{} for {}", use.is_integer_input ? "I" : "",
                                          sets_format ? "Format" : "Pointer", kind),
                      .shader_at = input == nullptr ? Location() : input->at});
    }
}

} // namespace

extern const Rule rule{
    .name = "attribute-mismatch",
    .severity = Severity::Error,
    .summary = "an integer vertex input is fed as floats, or the reverse",
    .explanation =
        "glVertexAttribPointer converts its data to floats, even with a type such as GL_UNSIGNED_INT, and "
        "glVertexAttribIPointer keeps integers. If the shader's input is of the other kind, its value is "
        "undefined, and OpenGL raises no error. Only `glslinspect run` can see this.",
    .bad = {{"a.vert", R"(#version 330 core
layout(location = 0) in uint cell;
void main() { gl_Position = vec4(float(cell)); }
)"},
            calls(R"(void draw(GLuint program, GLuint buffer) {
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, 12, (GLuint[]){1, 2, 3}, GL_STATIC_DRAW);
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(0, 1, GL_UNSIGNED_INT, GL_FALSE, 0, NULL);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .fixed = {{"a.vert", R"(#version 330 core
layout(location = 0) in uint cell;
void main() { gl_Position = vec4(float(cell)); }
)"},
              calls(R"(void draw(GLuint program, GLuint buffer) {
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, 12, (GLuint[]){1, 2, 3}, GL_STATIC_DRAW);
    glEnableVertexAttribArray(0);
    glVertexAttribIPointer(0, 1, GL_UNSIGNED_INT, 0, NULL);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::attribute_mismatch
