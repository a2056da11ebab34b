#include "native/driver/objects.hpp"

#include <glad/gl.h>

#include <algorithm>

namespace glslinspect::driver {
namespace {

GLuint create_shader(Stage stage) {
    switch (stage) {
    case Stage::Vertex: return glCreateShader(GL_VERTEX_SHADER);
    case Stage::TessControl: return glCreateShader(GL_TESS_CONTROL_SHADER);
    case Stage::TessEvaluation: return glCreateShader(GL_TESS_EVALUATION_SHADER);
    case Stage::Geometry: return glCreateShader(GL_GEOMETRY_SHADER);
    case Stage::Fragment: return glCreateShader(GL_FRAGMENT_SHADER);
    case Stage::Compute: return glCreateShader(GL_COMPUTE_SHADER);
    default: return 0;
    }
}

/// Shaders and programs have the same queries under different names.
std::optional<LogError> error_of(GLuint object, GLenum status, PFNGLGETSHADERIVPROC get,
                                 PFNGLGETSHADERINFOLOGPROC get_log) {
    GLint succeeded = GL_FALSE;
    get(object, status, &succeeded);
    if (succeeded != GL_FALSE) {
        return std::nullopt;
    }
    GLint capacity = 0;
    get(object, GL_INFO_LOG_LENGTH, &capacity);
    std::string log(std::max(capacity, 1), '\0');
    GLsizei length = 0;
    get_log(object, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(length);
    return first_error_in(log);
}

} // namespace

ShaderObject::ShaderObject(Stage stage, const std::string& text) : name_(create_shader(stage)) {
    if (name_ == 0) {
        error_ = LogError{"it has no " + std::string(to_string(stage)) + " stage"};
        return;
    }
    const char* const start = text.c_str();
    glShaderSource(name_, 1, &start, nullptr);
    glCompileShader(name_);
    error_ = error_of(name_, GL_COMPILE_STATUS, glGetShaderiv, glGetShaderInfoLog);
}

ShaderObject::~ShaderObject() {
    glDeleteShader(name_);
}

ProgramObject::ProgramObject(const ShaderObjects& shaders, Separable separable) : name_(glCreateProgram()) {
    if (separable == Separable::Yes) {
        glProgramParameteri(name_, GL_PROGRAM_SEPARABLE, GL_TRUE);
    }
    for (const ShaderObject& shader : shaders) {
        glAttachShader(name_, shader.name());
    }
    glLinkProgram(name_);
    error_ = error_of(name_, GL_LINK_STATUS, glGetProgramiv, glGetProgramInfoLog);
}

ProgramObject::~ProgramObject() {
    glDeleteProgram(name_);
}

} // namespace glslinspect::driver
