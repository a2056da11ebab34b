// Draws four quads with four programs, which all read one Matrices buffer, and saves the picture.
//   matrices_app samples/matrices picture.ppm
#include "shaders.hpp" // generated from samples/matrices

#include "native/driver/context.hpp"

#include <glad/gl.h>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <array>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <string>

namespace {

namespace fs = std::filesystem;

constexpr int side = 64;
constexpr GLuint matrices_binding = 0;

struct Quad {
    const char* fragment_shader;
    glm::vec3 position;
};

/// OpenGL has no #include, so the application pastes the files in.
std::string shader_text(const fs::path& path) {
    std::ifstream file(path);
    if (!file) {
        throw std::runtime_error("cannot read " + path.string());
    }
    const std::string directive = "#include \"";
    std::string text;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with(directive)) {
            line = shader_text(path.parent_path() /
                               line.substr(directive.size(), line.rfind('"') - directive.size()));
        }
        text += line + '\n';
    }
    return text;
}

void attach(GLuint program, GLenum stage, const fs::path& path) {
    const std::string text = shader_text(path);
    const char* const start = text.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &start, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint link_program(const fs::path& vertex, const fs::path& fragment) {
    const GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(program);
    GLint is_linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    if (is_linked == GL_FALSE) {
        throw std::runtime_error(fragment.string() + " does not link with " + vertex.string());
    }
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, shaders::Matrices::block_name),
                          matrices_binding);
    return program;
}

/// The struct is the buffer: no offset is queried or written down.
void upload_matrices() {
    const shaders::Matrices matrices{
        .projection = glm::perspective(glm::radians(90.0F), 1.0F, 0.1F, 10.0F),
        .view = glm::lookAt(glm::vec3(0, 0, 2), glm::vec3(0), glm::vec3(0, 1, 0)),
    };
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, matrices_binding, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof matrices, &matrices, GL_STATIC_DRAW);
}

void upload_square() {
    const std::array<glm::vec3, 4> corners{
        {{-0.5F, -0.5F, 0}, {0.5F, -0.5F, 0}, {-0.5F, 0.5F, 0}, {0.5F, 0.5F, 0}}};
    GLuint array = 0;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners.data(), GL_STATIC_DRAW);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(0);
}

void start_picture() {
    GLuint pixels = 0;
    glGenRenderbuffers(1, &pixels);
    glBindRenderbuffer(GL_RENDERBUFFER, pixels);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, side, side);
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, pixels);
    glViewport(0, 0, side, side);
    glClear(GL_COLOR_BUFFER_BIT);
}

void save_picture(const fs::path& path) {
    std::ofstream file(path, std::ios::binary);
    file << "P6\n" << side << ' ' << side << "\n255\n";
    for (int y = side; y-- > 0;) { // OpenGL counts rows from the bottom
        std::array<char, side * 3> row{};
        glReadPixels(0, y, side, 1, GL_RGB, GL_UNSIGNED_BYTE, row.data());
        file.write(row.data(), row.size());
    }
    if (!file.flush()) {
        throw std::runtime_error("cannot write " + path.string());
    }
}

void draw_quads(const fs::path& folder) {
    const std::array<Quad, 4> quads{{{"red.frag", {-1, 1, 0}},
                                     {"green.frag", {1, 1, 0}},
                                     {"blue.frag", {-1, -1, 0}},
                                     {"yellow.frag", {1, -1, 0}}}};
    for (const Quad& quad : quads) {
        const GLuint program = link_program(folder / "quad.vert", folder / quad.fragment_shader);
        const glm::mat4 model = glm::translate(glm::mat4(1), quad.position);
        glUseProgram(program);
        glUniformMatrix4fv(glGetUniformLocation(program, "model"), 1, GL_FALSE, glm::value_ptr(model));
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
}

} // namespace

int main(int count, char** arguments) {
    if (count != 3) {
        std::cerr << "usage: matrices_app SHADER_FOLDER PICTURE.ppm\n";
        return 2;
    }
    try {
        const glslinspect::driver::Contexts contexts({});
        upload_matrices();
        upload_square();
        start_picture();
        draw_quads(arguments[1]);
        save_picture(arguments[2]);
    } catch (const std::exception& error) {
        std::cerr << "matrices_app: " << error.what() << '\n';
        return 1;
    }
    return 0;
}
