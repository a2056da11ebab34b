#version 450
#extension GL_EXT_shader_16bit_storage : require
layout(std430, set = 0, binding = 0) buffer Tight { mat2 m; mat2 list[2]; } tight;
layout(std140, set = 0, binding = 1) uniform Loose { mat3 padded; float16_t gain; } loose;
void main() {}
