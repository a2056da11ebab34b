#version 450
layout(local_size_x = 8) in;
layout(push_constant) uniform Step { vec4 gravity; float seconds; };
layout(set = 0, binding = 1, std430) buffer Histogram { uint total; uint bins[]; };
void main() { bins[uint(seconds * gravity.x)] = total; }
