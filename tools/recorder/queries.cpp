#include "queries.hpp"

#include <charconv>
#include <set>

namespace glslinspect::recorder {

Queries::Queries(const std::function<void*(const char*)>& find, const char* api) : driver{.context = api} {
    load(find);
    if (get_string != nullptr && get_string(GL_VERSION) != nullptr) {
        find_features();
    }
}

void Queries::load(const std::function<void*(const char*)>& find) {
    const auto set = [&]<class Pointer>(Pointer& pointer, const char* name) {
        pointer = reinterpret_cast<Pointer>(find(name));
    };
    set(get_string, "glGetString");
    set(get_stringi, "glGetStringi");
    set(get_integerv, "glGetIntegerv");
    set(get_integeri_v, "glGetIntegeri_v");
    set(get_integer64i_v, "glGetInteger64i_v");
    set(is_enabled, "glIsEnabled");
    set(is_shader, "glIsShader");
    set(is_program, "glIsProgram");
    set(is_buffer, "glIsBuffer");
    set(get_shaderiv, "glGetShaderiv");
    set(get_shader_source, "glGetShaderSource");
    set(get_programiv, "glGetProgramiv");
    set(get_attached_shaders, "glGetAttachedShaders");
    set(get_active_attrib, "glGetActiveAttrib");
    set(get_attrib_location, "glGetAttribLocation");
    set(get_vertex_attribiv, "glGetVertexAttribiv");
    set(get_active_uniform, "glGetActiveUniform");
    set(get_active_uniformsiv, "glGetActiveUniformsiv");
    set(get_active_uniform_blockiv, "glGetActiveUniformBlockiv");
    set(get_active_uniform_block_name, "glGetActiveUniformBlockName");
    set(get_program_interfaceiv, "glGetProgramInterfaceiv");
    set(get_program_resourceiv, "glGetProgramResourceiv");
    set(get_program_resource_name, "glGetProgramResourceName");
    set(get_program_pipelineiv, "glGetProgramPipelineiv");
    set(gen_buffers, "glGenBuffers");
    set(delete_buffers, "glDeleteBuffers");
    set(bind_buffer, "glBindBuffer");
    set(buffer_data, "glBufferData");
    set(copy_buffer_sub_data, "glCopyBufferSubData");
    set(map_buffer_range, "glMapBufferRange");
    set(unmap_buffer, "glUnmapBuffer");
    set(get_buffer_parameteriv, "glGetBufferParameteriv");
    set(memory_barrier, "glMemoryBarrier");
}

void Queries::find_features() {
    const auto text = [](const GLubyte* bytes) {
        return std::string(bytes == nullptr ? "" : reinterpret_cast<const char*>(bytes));
    };
    const std::string& name = driver.version = text(get_string(GL_VERSION));
    is_es = name.starts_with("OpenGL ES");
    const std::size_t major = name.find_first_of("123456789");
    const int version = major == std::string::npos || major + 2 >= name.size()
                            ? 0
                            : (name[major] - '0') * 10 + name[major + 2] - '0';
    has_blocks = version >= (is_es ? 30 : 31);
    if (!has_blocks) {
        return;
    }
    std::set<std::string> extensions;
    for (GLint i = integer(GL_NUM_EXTENSIONS); i-- > 0;) {
        extensions.insert(text(get_stringi(GL_EXTENSIONS, i)));
    }
    const auto has = [&](int desktop, int es, const char* extension) {
        return version >= (is_es ? es : desktop) || extensions.contains(extension);
    };
    has_buffer_blocks =
        has(43, 31, "GL_ARB_shader_storage_buffer_object") && has(43, 31, "GL_ARB_program_interface_query");
    has_pipelines = has(41, 31, "GL_ARB_separate_shader_objects");
    stages |= has(32, 32, "GL_OES_geometry_shader") ? capture::geometry_bit : 0;
    stages |= has(40, 32, is_es ? "GL_OES_tessellation_shader" : "GL_ARB_tessellation_shader")
                  ? capture::tess_control_bit | capture::tess_evaluation_bit
                  : 0;
    stages |= has(43, 31, "GL_ARB_compute_shader") ? capture::compute_bit : 0;

    const auto limit = [&](GLenum which) { return static_cast<GLuint>(integer(which)); };
    driver.vendor = text(get_string(GL_VENDOR));
    driver.renderer = text(get_string(GL_RENDERER));
    driver.glsl_version = text(get_string(GL_SHADING_LANGUAGE_VERSION));
    driver.max_uniform_block_size = limit(GL_MAX_UNIFORM_BLOCK_SIZE);
    driver.uniform_alignment = limit(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT);
    binding_counts[0] = limit(GL_MAX_UNIFORM_BUFFER_BINDINGS);
    if (has_buffer_blocks) {
        driver.max_buffer_block_size = limit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE);
        driver.storage_alignment = limit(GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT);
        binding_counts[1] = limit(GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS);
    }
}

} // namespace glslinspect::recorder
