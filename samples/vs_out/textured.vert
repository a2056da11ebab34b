#version 330 core
// The block's name links the stages. Each stage names its instance as it likes.
layout(location = 0) in vec3 position;
layout(location = 1) in vec2 uv;

out VS_OUT {
    vec2 uv;
    flat int layer;
} to_fragment;

void main() {
    to_fragment.uv = uv;
    to_fragment.layer = gl_InstanceID;
    gl_Position = vec4(position, 1.0);
}
