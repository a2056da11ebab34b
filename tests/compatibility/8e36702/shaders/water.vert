#version 330 core
#include "camera.glsl"
in vec4 position;
out vec3 toEye;
void main() { toEye = normal * eye; gl_Position = view * position; }
