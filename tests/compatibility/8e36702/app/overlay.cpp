const char* overlay_vertex = R"(#version 330 core
layout(std140) uniform Overlay { vec2 corner; vec2 extent; };
void main() { gl_Position = vec4(corner + extent, 0, 1); }
)";
