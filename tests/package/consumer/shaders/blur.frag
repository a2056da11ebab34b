#version 330 core
#ifndef PACKING
#define PACKING std140
#endif
layout(PACKING) uniform Blur {
    float taps[2];
    float bias;
};
out vec4 color;
void main() {
    color = vec4(taps[1] + bias);
}
