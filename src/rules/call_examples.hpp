// The parts that the examples of the rules of `run` have in common.
#pragma once

#include "rules/rule.hpp"

namespace glslinspect::rules {

inline constexpr ExampleFile look_shader{"a.frag", R"(#version 330 core
layout(std140) uniform Look { float gain; vec3 color; };
out vec4 pixel;
void main() { pixel = vec4(gain * color, 1.0); }
)"};

/// `text` defines `void draw(GLuint program, GLuint buffer)`. The program is in use, and the buffer is new.
constexpr ExampleFile calls(std::string_view text) {
    return {"draw.c", text, ExampleFile::Role::Calls};
}

/// `text` defines `void dispatch(VkCommandBuffer commands)`. It may use `device`, `make_pipeline` for a.comp,
/// and `layout`, `set_layout` and `set`, which have a storage buffer at binding 0.
constexpr ExampleFile vulkan_calls(std::string_view text) {
    return {"dispatch.c", text, ExampleFile::Role::VulkanCalls};
}

} // namespace glslinspect::rules
