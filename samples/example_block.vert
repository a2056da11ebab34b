#version 330 core
// One member of each kind that std140 treats in its own way.
layout(std140) uniform ExampleBlock {
    float value;
    vec3 vector;
    mat4 matrix;
    float values[3];
    bool boolean;
    int integer;
};

void main() {
    gl_Position = vec4(values[1] + float(integer));
}
