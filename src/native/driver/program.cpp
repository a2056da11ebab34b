#include "native/driver/program.hpp"

#include "native/driver/capabilities.hpp"

#include <glad/gl.h>

#include <array>

namespace glslinspect::driver {
namespace {

/// GLSL allows 1024 characters per name, and a path holds several.
using NameBuffer = std::array<char, 16384>;
constexpr auto name_capacity = static_cast<GLsizei>(std::tuple_size_v<NameBuffer>);

std::uint64_t bytes_of(GLint value) {
    return value == -1 ? 0 : static_cast<std::uint32_t>(value);
}

/// Adds a block, unless another element of its instance array was there first.
ActiveBlock* add_block(Linked& linked, std::string_view listed_name, bool is_buffer, GLint size) {
    const std::string_view name = listed_name.substr(0, listed_name.find('['));
    return linked.find(name, is_buffer) != nullptr
               ? nullptr
               : &linked.blocks.emplace_back(ActiveBlock{std::string(name), is_buffer, bytes_of(size)});
}

/// With the queries that both OpenGL 3.3 and ES 3.0 have.
void list_uniform_blocks(GLuint program, Linked& linked) {
    GLint count = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORM_BLOCKS, &count);
    NameBuffer name{};
    for (GLuint index = 0; index < static_cast<GLuint>(count); ++index) {
        GLint size = 0;
        GLint members = 0;
        glGetActiveUniformBlockName(program, index, name_capacity, nullptr, name.data());
        glGetActiveUniformBlockiv(program, index, GL_UNIFORM_BLOCK_DATA_SIZE, &size);
        glGetActiveUniformBlockiv(program, index, GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS, &members);
        ActiveBlock* const block = add_block(linked, name.data(), false, size);
        if (block == nullptr || members <= 0) {
            continue;
        }
        std::vector<GLint> uniforms(members);
        glGetActiveUniformBlockiv(program, index, GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES, uniforms.data());
        for (const GLuint uniform : uniforms) {
            const auto property = [&](GLenum which) {
                GLint value = 0;
                glGetActiveUniformsiv(program, 1, &uniform, which, &value);
                return bytes_of(value);
            };
            GLint length = 0;
            GLenum type = 0;
            glGetActiveUniform(program, uniform, name_capacity, nullptr, &length, &type, name.data());
            block->variables.push_back({name.data(), property(GL_UNIFORM_OFFSET),
                                        property(GL_UNIFORM_ARRAY_STRIDE), property(GL_UNIFORM_MATRIX_STRIDE),
                                        property(GL_UNIFORM_IS_ROW_MAJOR) != 0});
        }
    }
}

void list_buffer_blocks(GLuint program, Linked& linked) {
    const auto property = [&](GLenum interface, GLuint index, GLenum which) {
        GLint value = 0;
        glGetProgramResourceiv(program, interface, index, 1, &which, 1, nullptr, &value);
        return value;
    };
    GLint count = 0;
    glGetProgramInterfaceiv(program, GL_SHADER_STORAGE_BLOCK, GL_ACTIVE_RESOURCES, &count);
    NameBuffer name{};
    for (GLuint index = 0; index < static_cast<GLuint>(count); ++index) {
        glGetProgramResourceName(program, GL_SHADER_STORAGE_BLOCK, index, name_capacity, nullptr,
                                 name.data());
        ActiveBlock* const block = add_block(linked, name.data(), true,
                                             property(GL_SHADER_STORAGE_BLOCK, index, GL_BUFFER_DATA_SIZE));
        const GLint members = property(GL_SHADER_STORAGE_BLOCK, index, GL_NUM_ACTIVE_VARIABLES);
        if (block == nullptr || members <= 0) {
            continue;
        }
        std::vector<GLint> variables(members);
        const GLenum which = GL_ACTIVE_VARIABLES;
        glGetProgramResourceiv(program, GL_SHADER_STORAGE_BLOCK, index, 1, &which, members, nullptr,
                               variables.data());
        for (const GLuint variable : variables) {
            const auto query = [&](GLenum what) {
                return bytes_of(property(GL_BUFFER_VARIABLE, variable, what));
            };
            glGetProgramResourceName(program, GL_BUFFER_VARIABLE, variable, name_capacity, nullptr,
                                     name.data());
            block->variables.push_back({name.data(), query(GL_OFFSET), query(GL_ARRAY_STRIDE),
                                        query(GL_MATRIX_STRIDE), query(GL_IS_ROW_MAJOR) != 0,
                                        query(GL_TOP_LEVEL_ARRAY_STRIDE)});
        }
    }
}

} // namespace

const ActiveBlock* Linked::find(std::string_view name, bool is_buffer) const {
    const auto found = std::ranges::find_if(
        blocks, [&](const ActiveBlock& block) { return block.name == name && block.is_buffer == is_buffer; });
    return found == blocks.end() ? nullptr : &*found;
}

Linked list_blocks(const ProgramObject& program) {
    if (const std::optional<LogError>& error = program.error()) {
        return {first_sentence(*error)};
    }
    Linked linked;
    list_uniform_blocks(program.name(), linked);
    if (has_buffer_blocks()) {
        list_buffer_blocks(program.name(), linked);
    }
    return linked;
}

bool links_alone(Stage stage) {
    return current_api() == Api::OpenGL || stage == Stage::Compute || has_separable_programs();
}

Linked link_stage(Stage stage, const std::string& text) {
    ShaderObjects shaders;
    if (const std::optional<LogError>& error = shaders.emplace_back(stage, text).error()) {
        return {first_sentence(*error)};
    }
    if (!links_alone(stage)) {
        shaders.emplace_back(Stage::Vertex,
                             generated_header() + "void main() { gl_Position = vec4(0.0); }\n");
    } else if (has_separable_programs()) {
        // A separable program keeps its outputs, and with them every member that feeds one.
        if (Linked linked = list_blocks(ProgramObject(shaders, Separable::Yes)); !linked.error) {
            return linked;
        }
    }
    return list_blocks(ProgramObject(shaders, Separable::No));
}

} // namespace glslinspect::driver
