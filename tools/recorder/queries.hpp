#pragma once

#include "capture/events.hpp"

#include <glad/gl.h>

#include <functional>

namespace glslinspect::recorder {

/// The functions with which the recorder asks a context, and what the context supports. A query that could
/// fail is never made, because the program would see the error.
struct Queries {
    /// Precondition: the context is current. `api` is "egl" or "glx".
    Queries(const std::function<void*(const char*)>& find, const char* api);

    [[nodiscard]] GLint integer(GLenum name) const {
        GLint value = 0;
        get_integerv(name, &value);
        return value;
    }

    [[nodiscard]] GLint program_property(GLuint program, GLenum name) const {
        GLint value = 0;
        get_programiv(program, name, &value);
        return value;
    }

    [[nodiscard]] GLint resource_property(GLuint program, GLenum interface, GLuint index, GLenum name) const {
        GLint value = 0;
        get_program_resourceiv(program, interface, index, 1, &name, 1, nullptr, &value);
        return value;
    }

    [[nodiscard]] GLint block_property(GLuint program, GLuint index, GLenum name) const {
        GLint value = 0;
        get_active_uniform_blockiv(program, index, name, &value);
        return value;
    }

    bool has_blocks = false; ///< without them, nothing else may be asked
    bool has_buffer_blocks = false;
    bool has_pipelines = false;
    bool is_es = false;
    capture::StageBits stages = capture::vertex_bit | capture::fragment_bit;
    std::array<GLuint, 2> binding_counts{}; ///< for uniform and for buffer blocks
    capture::DriverInfo driver;

    PFNGLGETSTRINGPROC get_string = nullptr;
    PFNGLGETSTRINGIPROC get_stringi = nullptr;
    PFNGLGETINTEGERVPROC get_integerv = nullptr;
    PFNGLGETINTEGERI_VPROC get_integeri_v = nullptr;
    PFNGLGETINTEGER64I_VPROC get_integer64i_v = nullptr;
    PFNGLISENABLEDPROC is_enabled = nullptr;
    PFNGLISSHADERPROC is_shader = nullptr;
    PFNGLISPROGRAMPROC is_program = nullptr;
    PFNGLISBUFFERPROC is_buffer = nullptr;
    PFNGLGETSHADERIVPROC get_shaderiv = nullptr;
    PFNGLGETSHADERSOURCEPROC get_shader_source = nullptr;
    PFNGLGETPROGRAMIVPROC get_programiv = nullptr;
    PFNGLGETATTACHEDSHADERSPROC get_attached_shaders = nullptr;
    PFNGLGETACTIVEATTRIBPROC get_active_attrib = nullptr;
    PFNGLGETATTRIBLOCATIONPROC get_attrib_location = nullptr;
    PFNGLGETVERTEXATTRIBIVPROC get_vertex_attribiv = nullptr;
    PFNGLGETACTIVEUNIFORMPROC get_active_uniform = nullptr;
    PFNGLGETACTIVEUNIFORMSIVPROC get_active_uniformsiv = nullptr;
    PFNGLGETACTIVEUNIFORMBLOCKIVPROC get_active_uniform_blockiv = nullptr;
    PFNGLGETACTIVEUNIFORMBLOCKNAMEPROC get_active_uniform_block_name = nullptr;
    PFNGLGETPROGRAMINTERFACEIVPROC get_program_interfaceiv = nullptr;
    PFNGLGETPROGRAMRESOURCEIVPROC get_program_resourceiv = nullptr;
    PFNGLGETPROGRAMRESOURCENAMEPROC get_program_resource_name = nullptr;
    PFNGLGETPROGRAMPIPELINEIVPROC get_program_pipelineiv = nullptr;
    PFNGLGENBUFFERSPROC gen_buffers = nullptr;
    PFNGLDELETEBUFFERSPROC delete_buffers = nullptr;
    PFNGLBINDBUFFERPROC bind_buffer = nullptr;
    PFNGLBUFFERDATAPROC buffer_data = nullptr;
    PFNGLCOPYBUFFERSUBDATAPROC copy_buffer_sub_data = nullptr;
    PFNGLMAPBUFFERRANGEPROC map_buffer_range = nullptr;
    PFNGLUNMAPBUFFERPROC unmap_buffer = nullptr;
    PFNGLGETBUFFERPARAMETERIVPROC get_buffer_parameteriv = nullptr;
    PFNGLMEMORYBARRIERPROC memory_barrier = nullptr;

private:
    void load(const std::function<void*(const char*)>& find);
    void find_features();
};

/// A stage's names in OpenGL.
struct StageNames {
    capture::StageBits bit;
    GLenum shader;
    GLenum refers_to_uniform_block;
    GLenum refers_to_resource;
};

inline constexpr std::array<StageNames, 6> stage_names{{
    {capture::vertex_bit, GL_VERTEX_SHADER, GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER,
     GL_REFERENCED_BY_VERTEX_SHADER},
    {capture::tess_control_bit, GL_TESS_CONTROL_SHADER, GL_UNIFORM_BLOCK_REFERENCED_BY_TESS_CONTROL_SHADER,
     GL_REFERENCED_BY_TESS_CONTROL_SHADER},
    {capture::tess_evaluation_bit, GL_TESS_EVALUATION_SHADER,
     GL_UNIFORM_BLOCK_REFERENCED_BY_TESS_EVALUATION_SHADER, GL_REFERENCED_BY_TESS_EVALUATION_SHADER},
    {capture::geometry_bit, GL_GEOMETRY_SHADER, GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER,
     GL_REFERENCED_BY_GEOMETRY_SHADER},
    {capture::fragment_bit, GL_FRAGMENT_SHADER, GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER,
     GL_REFERENCED_BY_FRAGMENT_SHADER},
    {capture::compute_bit, GL_COMPUTE_SHADER, GL_UNIFORM_BLOCK_REFERENCED_BY_COMPUTE_SHADER,
     GL_REFERENCED_BY_COMPUTE_SHADER},
}};

} // namespace glslinspect::recorder
