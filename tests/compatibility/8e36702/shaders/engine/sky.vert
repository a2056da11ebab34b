#version 330 core
UseFile(camera.glsl)
void main() { gl_Position = view[0] * time; }
