// Its window should be orange, but is red.
// g++ -g main.cpp -o app -lglfw -lGL && glslinspect run --frames 60 -- ./app
#define GL_GLEXT_PROTOTYPES
#include <GLFW/glfw3.h>

#include <array>

const char* const vertex_source = R"(#version 330 core
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }
)";

const char* const fragment_source = R"(#version 330 core
layout(std140) uniform Look { float gain; vec4 color; };
out vec4 pixel;
void main() { pixel = gain * color; }
)";

void attach(GLuint program, GLenum stage, const char* source) {
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

int main() {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    GLFWwindow* const window = glfwCreateWindow(320, 240, "Look", nullptr, nullptr);
    if (window == nullptr) {
        return 1;
    }
    glfwMakeContextCurrent(window);
    const GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex_source);
    attach(program, GL_FRAGMENT_SHADER, fragment_source);
    glLinkProgram(program);
    glUseProgram(program);

    GLuint array = 0;
    GLuint buffer = 0;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    const std::array<float, 8> zeros{};
    glBufferData(GL_UNIFORM_BUFFER, sizeof zeros, zeros.data(), GL_DYNAMIC_DRAW);

    const float gain = 1;
    const std::array color{1.0F, 0.5F, 0.0F, 1.0F};
    while (glfwWindowShouldClose(window) == GLFW_FALSE) {
        glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof gain, &gain);
        glBufferSubData(GL_UNIFORM_BUFFER, sizeof gain, sizeof color, color.data());
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
}
