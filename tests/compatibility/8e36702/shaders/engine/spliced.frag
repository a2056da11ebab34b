#version 330 core
layout(std140) uniform Lamps { vec4 lamps[LAMP_COUNT]; };
out vec4 color;
void main() { color = lamps[0]; }
