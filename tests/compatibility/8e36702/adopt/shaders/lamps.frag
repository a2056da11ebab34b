#version 330 core
layout(std140) uniform Lamps { vec4 lamps[LAMP_COUNT]; };
#ifdef SHADOWS
layout(std140) uniform Shadows { mat4 toLight; };
#endif
out vec4 color;
void main() { color = lamps[0]; }
