#version 330 core
// Links with each of the four fragment shaders beside it.
#include "matrices.glsl"

layout(location = 0) in vec3 position;
uniform mat4 model;

void main() {
    gl_Position = projection * view * model * vec4(position, 1.0);
}
