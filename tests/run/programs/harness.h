/* A program around `draw`: a context with no window, and the shaders a.vert, a.frag and a.comp that exist. */
#define GL_GLEXT_PROTOTYPES
#ifdef EPOXY
#include <epoxy/egl.h>
#else
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>
#endif
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void draw(GLuint program, GLuint buffer);

static EGLDisplay display;

static EGLContext open_context(EGLContext shared) {
    const int is_es = getenv("ES") != NULL;
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, is_es ? 0 : 3, EGL_NONE};
    eglBindAPI(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, shared, version);
    if (!eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) exit(3);
    return context;
}

static void attach(GLuint program, GLenum stage, const char* name, const char* fallback) {
    static char text[8192];
    FILE* file = fopen(name, "r");
    const char* source = file ? text : fallback;
    if (file) {
        text[fread(text, 1, sizeof text - 1, file)] = 0;
        fclose(file);
    }
    if (source) {
        GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
}

static void APIENTRY print_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                   const GLchar* message, const void* data) {
    printf("debug message: %s\n", message);
}

int main(void) {
    display = ((PFNEGLGETPLATFORMDISPLAYEXTPROC)eglGetProcAddress("eglGetPlatformDisplayEXT"))(0x31DD, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL)) return 3;
    open_context(EGL_NO_CONTEXT);
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback(print_message, NULL);
    GLuint frame, target, array, buffer, program = glCreateProgram();
    glGenRenderbuffers(1, &target);
    glBindRenderbuffer(GL_RENDERBUFFER, target);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glGenFramebuffers(1, &frame);
    glBindFramebuffer(GL_FRAMEBUFFER, frame);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, target);
    glViewport(0, 0, 4, 4);
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenBuffers(1, &buffer);
    GLint shaders = 0, is_linked = 0;
    attach(program, GL_COMPUTE_SHADER, "a.comp", NULL);
    glGetProgramiv(program, GL_ATTACHED_SHADERS, &shaders);
    if (shaders == 0) {
        attach(program, GL_VERTEX_SHADER, "a.vert",
               "#version 330 core\nvoid main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }");
        attach(program, GL_FRAGMENT_SHADER, "a.frag", "#version 330 core\nout vec4 pixel;\nvoid main() { pixel = vec4(1); }");
    }
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    if (!is_linked) return 3;
    glUseProgram(program);
    draw(program, buffer);
    unsigned char pixel[4];
    glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("pixel %d %d %d, error %#x\n", pixel[0], pixel[1], pixel[2], glGetError());
    return 0;
}
