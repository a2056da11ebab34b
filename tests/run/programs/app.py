"""Draws with a block that has no buffer. PyOpenGL finds its functions with dlsym."""
import os

os.environ.update(PYOPENGL_PLATFORM="egl", EGL_PLATFORM="surfaceless")
from OpenGL import EGL, GL  # noqa: E402 (it reads the environment)

VERTEX = """#version 140
layout(std140) uniform Place { vec4 at; };
void main() { gl_Position = at; }
"""
display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
EGL.eglInitialize(display, None, None)
EGL.eglBindAPI(EGL.EGL_OPENGL_API)
context = EGL.eglCreateContext(display, EGL.EGLConfig(), EGL.EGL_NO_CONTEXT, None)
EGL.eglMakeCurrent(display, EGL.EGL_NO_SURFACE, EGL.EGL_NO_SURFACE, context)
program = GL.glCreateProgram()
shader = GL.glCreateShader(GL.GL_VERTEX_SHADER)
GL.glShaderSource(shader, VERTEX)
GL.glCompileShader(shader)
GL.glAttachShader(program, shader)
GL.glLinkProgram(program)
GL.glUseProgram(program)
GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, GL.glGenFramebuffers(1))
GL.glFramebufferParameteri(GL.GL_FRAMEBUFFER, GL.GL_FRAMEBUFFER_DEFAULT_WIDTH, 1)
GL.glFramebufferParameteri(GL.GL_FRAMEBUFFER, GL.GL_FRAMEBUFFER_DEFAULT_HEIGHT, 1)
GL.glDrawArrays(GL.GL_TRIANGLES, 0, 3)
