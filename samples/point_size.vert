#version 330 core
// Points that shrink with distance.
layout(std140) uniform Stars {
    mat4 view_projection;
    float size_at_one_metre;
};

layout(location = 0) in vec3 position;

void main() {
    vec4 clip = view_projection * vec4(position, 1.0);
    gl_Position = clip;
    gl_PointSize = size_at_one_metre / clip.w;
}
