#include "capture/vertex_format.hpp"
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

/// A double vector may take a second location, which has no attribute of its own.
std::uint64_t attributes_of(const Type& type) {
    constexpr std::uint64_t max_locations = 64;
    const std::uint64_t elements =
        type.array.empty() ? 1 : std::min(type.array.front().length, max_locations);
    return byte_width(type.scalar) == 8 ? 1 : elements * type.columns;
}

void check_input(const Variable& input, const capture::Program& program,
                 const std::vector<capture::VertexAttribute>& attributes, bool has_defaults,
                 CallReporter& reporter) {
    const bool takes_integers = !is_floating_point(input.type.scalar);
    for (std::uint64_t i = 0;
         input.used == true && input.qualifiers.location && i < attributes_of(input.type); ++i) {
        const std::uint64_t location = *input.qualifiers.location + i;
        const std::string lead = fmt::format("input {} at location {}", input.name, location);
        CallFault fault{.call = program.call,
                        .subject = input.name + to_string(input.at),
                        .count = 1,
                        .shader_at = input.at};
        const auto attribute = std::ranges::find(attributes, location, &capture::VertexAttribute::location);
        const std::optional<capture::VertexFormat> format =
            attribute == attributes.end() ? std::nullopt : capture::vertex_format(attribute->format);
        if (attribute == attributes.end() && !has_defaults) {
            fault.message = lead + " has no vertex attribute";
            fault.hint = "add a VkVertexInputAttributeDescription with that location";
            fault.severity = Severity::Warning;
        } else if (format && format->is_integer != takes_integers) {
            fault.message =
                fmt::format("{} takes {}, but {} gives it {}", lead, takes_integers ? "integers" : "floats",
                            format->name, takes_integers ? "floats" : "integers");
            fault.hint = takes_integers
                             ? "use a _UINT or _SINT format"
                             : "use an _SFLOAT format, or one that converts, such as _UNORM or _USCALED";
        } else {
            continue;
        }
        reporter.add(std::move(fault));
        return;
    }
}

void check_pipelines(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& [id, program] : seen.recording.programs) {
        for (const Shader* const shader : seen.shaders_of(id)) {
            for (const Variable& input : shader->inputs) {
                if (shader->stage == Stage::Vertex && program.pipeline && program.pipeline->attributes) {
                    check_input(input, program, *program.pipeline->attributes,
                                program.pipeline->has_default_attributes, reporter);
                }
            }
        }
    }
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    check_pipelines(seen, reporter);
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
        "undefined, and OpenGL raises no error. In Vulkan, the attribute's format decides, and an input with "
        "no attribute is a warning. Only `glslinspect run` can see this.",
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
