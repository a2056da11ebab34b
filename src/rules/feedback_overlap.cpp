#include "layout/feedback.hpp"
#include "rules/rule.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::feedback_overlap {
namespace {

void check_shader(const Shader& shader, Reporter& reporter) {
    for (const layout::FeedbackBuffer& buffer : layout::feedback_buffers(shader)) {
        for (std::size_t i = 1; i < buffer.outputs.size(); ++i) {
            const layout::CapturedOutput& earlier = buffer.outputs[i - 1];
            const layout::CapturedOutput& later = buffer.outputs[i];
            if (later.offset < earlier.offset + earlier.size) {
                Finding& finding = reporter.add(
                    later.variable->at,
                    fmt::format("{} and {} are both captured at offset {} of transform feedback buffer {}",
                                later.name, earlier.name, later.offset, buffer.index),
                    "change an xfb_offset or xfb_buffer; an array of blocks uses one buffer per element");
                finding.related = {{earlier.name + " is declared here", earlier.variable->at}};
                finding.link_fault = {{finding.at.file}, "xfb_offset"};
            }
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "feedback-overlap",
    .severity = Severity::Error,
    .summary = "two outputs are captured in the same bytes of a transform feedback buffer",
    .explanation =
        "OpenGL and Vulkan both forbid it. Each element of an array of blocks is captured in a buffer of its "
        "own, counting up from its xfb_buffer. glslang checks only the first of those buffers.",
    .bad = {{"a.vert", R"(#version 450
layout(location = 0, xfb_buffer = 0, xfb_offset = 0) out Wheel { vec3 hub; } wheels[2];
layout(location = 2, xfb_buffer = 1, xfb_offset = 8) out float speed;
void main() { gl_Position = vec4(gl_VertexIndex); }
)"}},
    .fixed = {{"a.vert", R"(#version 450
layout(location = 0, xfb_buffer = 0, xfb_offset = 0) out Wheel { vec3 hub; } wheels[2];
layout(location = 2, xfb_buffer = 2, xfb_offset = 8) out float speed;
void main() { gl_Position = vec4(gl_VertexIndex); }
)"}},
    .check_shader = check_shader,
};

} // namespace glslinspect::rules::feedback_overlap
