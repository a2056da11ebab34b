#version 420 core
// An array of structs. Each float fills the gap that the vec3 before it leaves.
#define MAX_LIGHTS 8

struct Light {
    vec3 position;
    float radius;
    vec3 color;
};

layout(std140, binding = 1) uniform Lighting {
    vec3 ambient;
    int count;
    Light lights[MAX_LIGHTS];
};

in vec3 world_position;
out vec4 color;

void main() {
    vec3 sum = ambient;
    for (int i = 0; i < count; ++i) {
        float reach = 1.0 - distance(world_position, lights[i].position) / lights[i].radius;
        sum += lights[i].color * max(reach, 0.0);
    }
    color = vec4(sum, 1.0);
}
