#version 430 core
// A buffer with a fixed part, and then as many elements as fit.
layout(local_size_x = 64) in;

struct Particle {
    vec3 position;
    float age;
    vec2 drift;
};

layout(std430, binding = 0) buffer Particles {
    uint alive;
    float step_seconds;
    Particle particles[];
};

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i < alive) {
        particles[i].position.xz += particles[i].drift * step_seconds;
        particles[i].age += step_seconds;
    }
}
