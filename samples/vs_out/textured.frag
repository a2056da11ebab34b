#version 330 core

in VS_OUT {
    vec2 uv;
    flat int layer;
} from_vertex;

uniform sampler2DArray layers;
out vec4 color;

void main() {
    color = texture(layers, vec3(from_vertex.uv, from_vertex.layer));
}
