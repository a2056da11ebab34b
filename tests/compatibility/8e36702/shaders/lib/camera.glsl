layout(std140) uniform Camera { mat4 view; mat3 normal; vec3 eye; float time; };
