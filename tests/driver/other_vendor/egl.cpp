// An EGL library that passes Mesa's answers on with changes, to stand in for other vendors' drivers.
// Environment variables choose the changes:
//
//   VENDOR_HIDES=word      buffer variables with this word in their names are not active
//   VENDOR_SIZE=n          every block has this size
//   VENDOR_NAMES=a>b       in the names of variables, b replaces each a; an empty a puts b in front
//   VENDOR_NO_STRIDES=1    array and matrix strides are 0
//   VENDOR_MOVES=a>b       a variable at offset a is reported at b
//   VENDOR_FOREIGN=1       the surfaceless platform has another vendor's driver
//   VENDOR_ONLY_ES=1       there is no desktop OpenGL
//   VENDOR_EXACT=1         a context compiles no later version than was asked for
//   VENDOR_MISREADS=a>b    shaders get the word at offset b of a uniform buffer in place of that at a
//   VENDOR_COMPILES=a>b    in the text of shaders, b replaces each a
//   VENDOR_DRAWS=what      a draw call does "nothing", or will "crash"
#include <glad/egl.h>
#include <glad/gl.h>

#include <dlfcn.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <map>
#include <string>
#include <vector>

namespace {

using Function = void (*)();

Function find_real(const char* name) {
    static const auto find =
        reinterpret_cast<Function (*)(const char*)>(dlsym(dlopen(SYSTEM_EGL, RTLD_NOW), "eglGetProcAddress"));
    return find(name);
}

// The loader's macros give each name a function pointer's type.
#define REAL(name) reinterpret_cast<decltype(name)>(find_real(#name))

std::string setting(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

std::pair<std::string, std::string> setting_pair(const char* name) {
    const std::string value = setting(name);
    const std::size_t arrow = value.find('>');
    return {value.substr(0, arrow), arrow == std::string::npos ? "" : value.substr(arrow + 1)};
}

std::string replaced(std::string text, const char* variable) {
    const auto [from, to] = setting_pair(variable);
    if (from.empty()) {
        return to + text;
    }
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

void respell(GLchar* name, GLsizei capacity) {
    const std::string spelling = replaced(name, "VENDOR_NAMES").substr(0, capacity - 1);
    std::memcpy(name, spelling.c_str(), spelling.size() + 1);
}

void change_property(GLenum property, GLint& value) {
    switch (property) {
    case GL_UNIFORM_BLOCK_DATA_SIZE:
    case GL_BUFFER_DATA_SIZE:
        value = setting("VENDOR_SIZE").empty() ? value : std::stoi(setting("VENDOR_SIZE"));
        break;
    case GL_UNIFORM_OFFSET:
    case GL_OFFSET:
        if (const auto [from, to] = setting_pair("VENDOR_MOVES"); from == std::to_string(value)) {
            value = std::stoi(to);
        }
        break;
    case GL_UNIFORM_ARRAY_STRIDE:
    case GL_UNIFORM_MATRIX_STRIDE:
    case GL_ARRAY_STRIDE:
    case GL_MATRIX_STRIDE:
    case GL_TOP_LEVEL_ARRAY_STRIDE: value = setting("VENDOR_NO_STRIDES").empty() ? value : 0; break;
    default: break;
    }
}

void get_block(GLuint program, GLuint index, GLenum property, GLint* value) {
    REAL(glGetActiveUniformBlockiv)(program, index, property, value);
    change_property(property, *value);
}

void get_uniforms(GLuint program, GLsizei count, const GLuint* indices, GLenum property, GLint* values) {
    REAL(glGetActiveUniformsiv)(program, count, indices, property, values);
    std::for_each_n(values, count, [&](GLint& value) { change_property(property, value); });
}

void get_uniform(GLuint program, GLuint index, GLsizei capacity, GLsizei* length, GLint* size, GLenum* type,
                 GLchar* name) {
    REAL(glGetActiveUniform)(program, index, capacity, length, size, type, name);
    respell(name, capacity);
}

void get_resource_name(GLuint program, GLenum interface, GLuint index, GLsizei capacity, GLsizei* length,
                       GLchar* name) {
    REAL(glGetProgramResourceName)(program, interface, index, capacity, length, name);
    if (interface == GL_BUFFER_VARIABLE) {
        respell(name, capacity);
    }
}

std::vector<GLint> active_variables(GLuint program, GLuint block) {
    const GLenum property = GL_ACTIVE_VARIABLES;
    std::vector<GLint> variables(1000);
    GLsizei count = 0;
    REAL(glGetProgramResourceiv)
    (program, GL_SHADER_STORAGE_BLOCK, block, 1, &property, 1000, &count, variables.data());
    variables.resize(count);
    std::erase_if(variables, [&](GLint variable) {
        std::string name(1000, '\0');
        REAL(glGetProgramResourceName)(program, GL_BUFFER_VARIABLE, variable, 1000, nullptr, name.data());
        return name.find(setting("VENDOR_HIDES")) != std::string::npos;
    });
    return variables;
}

/// The program asks for one property at a time.
void get_resource(GLuint program, GLenum interface, GLuint index, GLsizei count, const GLenum* property,
                  GLsizei capacity, GLsizei* length, GLint* values) {
    REAL(glGetProgramResourceiv)(program, interface, index, count, property, capacity, length, values);
    change_property(*property, *values);
    if (!setting("VENDOR_HIDES").empty() && *property == GL_NUM_ACTIVE_VARIABLES) {
        *values = static_cast<GLint>(active_variables(program, index).size());
    } else if (!setting("VENDOR_HIDES").empty() && *property == GL_ACTIVE_VARIABLES) {
        std::ranges::copy(active_variables(program, index), values);
    }
}

int asked_version = 0; ///< for the last context

void set_source(GLuint shader, GLsizei /*count*/, const GLchar* const* texts, const GLint* /*lengths*/) {
    std::string text = replaced(*texts, "VENDOR_COMPILES");
    if (!setting("VENDOR_EXACT").empty() &&
        std::stoi(text.substr(text.find_first_of("134"))) > asked_version) {
        text = "#error the context is too old for this version\n";
    }
    const char* const start = text.c_str();
    REAL(glShaderSource)(shader, 1, &start, nullptr);
}

void bind_buffer(GLenum target, GLuint binding, GLuint buffer) {
    REAL(glBindBufferBase)(target, binding, buffer);
    if (const auto [at, from] = setting_pair("VENDOR_MISREADS"); target == GL_UNIFORM_BUFFER && !at.empty()) {
        REAL(glCopyBufferSubData)(target, target, std::stoi(from), std::stoi(at), 4);
    }
}

void draw(GLenum mode, GLint first, GLsizei count) {
    if (setting("VENDOR_DRAWS") == "crash") {
        static_cast<void>(std::raise(SIGSEGV));
    } else if (setting("VENDOR_DRAWS").empty()) {
        REAL(glDrawArrays)(mode, first, count);
    }
}

const GLubyte* get_string(GLenum name) {
    const bool is_foreign =
        !setting("VENDOR_FOREIGN").empty() && (name == GL_VENDOR || name == GL_RENDERER) &&
        REAL(eglGetCurrentDisplay)() ==
            REAL(eglGetPlatformDisplayEXT)(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    return is_foreign ? reinterpret_cast<const GLubyte*>("NVIDIA") : REAL(glGetString)(name);
}

EGLBoolean bind_api(EGLenum api) {
    return api == EGL_OPENGL_API && !setting("VENDOR_ONLY_ES").empty() ? EGL_FALSE : REAL(eglBindAPI)(api);
}

EGLContext create_context(EGLDisplay display, EGLConfig config, EGLContext shared, const EGLint* attributes) {
    std::map<EGLint, EGLint> asked;
    for (const EGLint* pair = attributes; *pair != EGL_NONE; pair += 2) {
        asked[pair[0]] = pair[1];
    }
    asked_version = 100 * asked[EGL_CONTEXT_MAJOR_VERSION] + 10 * asked[EGL_CONTEXT_MINOR_VERSION];
    return REAL(eglCreateContext)(display, config, shared, attributes);
}

template <class Pointer>
Function erased(Pointer function) {
    return reinterpret_cast<Function>(function);
}

} // namespace

#undef eglGetProcAddress
extern "C" Function eglGetProcAddress(const char* name) { // NOLINT(readability-identifier-naming)
    static const std::map<std::string, Function> changed{
        {"glGetActiveUniformBlockiv", erased(get_block)},
        {"glGetActiveUniformsiv", erased(get_uniforms)},
        {"glGetActiveUniform", erased(get_uniform)},
        {"glGetProgramResourceName", erased(get_resource_name)},
        {"glGetProgramResourceiv", erased(get_resource)},
        {"glShaderSource", erased(set_source)},
        {"glBindBufferBase", erased(bind_buffer)},
        {"glDrawArrays", erased(draw)},
        {"glGetString", erased(get_string)},
        {"eglBindAPI", erased(bind_api)},
        {"eglCreateContext", erased(create_context)},
        {"eglGetProcAddress", erased(eglGetProcAddress)}};
    const auto found = changed.find(name);
    return found == changed.end() ? find_real(name) : found->second;
}
