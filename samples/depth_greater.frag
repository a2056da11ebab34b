#version 420 core
// The depth only ever grows, and saying so keeps the early depth test.
layout(depth_greater) out float gl_FragDepth;

uniform float bias;
out vec4 color;

void main() {
    color = vec4(1.0);
    gl_FragDepth = gl_FragCoord.z + abs(bias);
}
