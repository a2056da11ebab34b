#version 330 core
// A different colour on each side, with stripes on the back.
layout(std140) uniform Sides {
    vec4 front;
    vec4 back;
};

out vec4 color;

void main() {
    float stripe = step(4.0, mod(gl_FragCoord.y, 8.0));
    color = gl_FrontFacing ? front : back * stripe;
}
