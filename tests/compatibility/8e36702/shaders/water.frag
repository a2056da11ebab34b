#version 330 core
struct Wave { vec2 direction; float height; };
layout(std140) uniform Water { Wave waves[2]; float depths[2]; bool foam; };
#ifdef CAUSTICS
layout(std140) uniform Caustics { vec4 pattern; };
#endif
in vec3 toEye;
out vec4 color;
void main() { color = vec4(toEye, foam ? waves[1].height : depths[1]); }
