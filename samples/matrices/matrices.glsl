// One buffer feeds this block in every program.
layout(std140) uniform Matrices {
    mat4 projection;
    mat4 view;
};
