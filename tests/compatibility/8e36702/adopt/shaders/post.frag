#version 330 core
layout(std140) uniform Post { float exposure; };
out vec4 color;
void main() { color = engine_tonemap(exposure); }
