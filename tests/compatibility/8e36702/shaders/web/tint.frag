#version 300 es
precision highp float;
layout(std140) uniform Tint { vec4 low; vec4 high; float blend; };
out vec4 color;
void main() { color = mix(low, high, blend); }
