#include "reflection.hpp"

namespace glslinspect::recorder {
namespace {

class Reflection {
public:
    Reflection(const Queries& gl, GLuint program, capture::Program& event)
        : gl_(gl), program_(program), event_(event) {}

    LinkedProgram run(capture::StageBits stages) {
        for (GLint i = 0; i < gl_.program_property(program_, GL_ACTIVE_UNIFORM_BLOCKS); ++i) {
            add_uniform_block(i);
        }
        GLint buffer_blocks = 0;
        if (gl_.has_buffer_blocks) {
            gl_.get_program_interfaceiv(program_, GL_SHADER_STORAGE_BLOCK, GL_ACTIVE_RESOURCES,
                                        &buffer_blocks);
        }
        for (GLint i = 0; i < buffer_blocks; ++i) {
            add_buffer_block(i);
        }
        for (GLint i = 0;
             (stages & capture::vertex_bit) != 0 && i < gl_.program_property(program_, GL_ACTIVE_ATTRIBUTES);
             ++i) {
            add_input(i);
        }
        if ((stages & capture::geometry_bit) != 0) {
            linked_.makes_points = gl_.program_property(program_, GL_GEOMETRY_OUTPUT_TYPE) == GL_POINTS;
        } else if ((stages & capture::tess_evaluation_bit) != 0) {
            linked_.makes_points = gl_.program_property(program_, GL_TESS_GEN_POINT_MODE) != 0;
        }
        return std::move(linked_);
    }

private:
    /// GLSL allows 1024 characters per name, and a path holds several.
    static constexpr GLsizei name_capacity = 16384;

    static std::uint64_t bytes_of(GLint value) { return value == -1 ? 0 : static_cast<std::uint32_t>(value); }

    /// Takes the name that was asked for last. A program from SPIR-V has none.
    std::string take_name() {
        std::string name(name_.data());
        name_[0] = 0;
        return name;
    }

    template <class Refers>
    ActiveBlock& add_block(GLuint index, bool is_buffer, GLint size, Refers refers) {
        capture::ProgramBlock& block = event_.blocks.emplace_back(capture::ProgramBlock{take_name()});
        block.layout = {block.name.substr(0, block.name.find('[')), is_buffer, bytes_of(size)};
        for (const StageNames& stage : stage_names) {
            block.stages |= (gl_.stages & stage.bit) != 0 && refers(stage) ? stage.bit : 0;
        }
        linked_.blocks.push_back({index, is_buffer, block.stages, size});
        return block.layout;
    }

    void add_uniform_block(GLuint index) {
        const auto property = [&](GLenum name) { return gl_.block_property(program_, index, name); };
        gl_.get_active_uniform_block_name(program_, index, name_capacity, nullptr, name_.data());
        ActiveBlock& block =
            add_block(index, false, property(GL_UNIFORM_BLOCK_DATA_SIZE), [&](const StageNames& stage) {
                // OpenGL ES has these names for only two stages.
                return gl_.has_buffer_blocks ? gl_.resource_property(program_, GL_UNIFORM_BLOCK, index,
                                                                     stage.refers_to_resource) != 0
                                             : property(stage.refers_to_uniform_block) != 0;
            });
        std::vector<GLint> uniforms(std::max(property(GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS), 0));
        if (!uniforms.empty()) {
            gl_.get_active_uniform_blockiv(program_, index, GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES,
                                           uniforms.data());
        }
        for (const GLuint uniform : uniforms) {
            const auto query = [&](GLenum name) {
                GLint value = 0;
                gl_.get_active_uniformsiv(program_, 1, &uniform, name, &value);
                return bytes_of(value);
            };
            GLint length = 0;
            GLenum type = 0;
            gl_.get_active_uniform(program_, uniform, name_capacity, nullptr, &length, &type, name_.data());
            block.variables.push_back({take_name(), query(GL_UNIFORM_OFFSET), query(GL_UNIFORM_ARRAY_STRIDE),
                                       query(GL_UNIFORM_MATRIX_STRIDE), query(GL_UNIFORM_IS_ROW_MAJOR) != 0});
        }
    }

    void add_buffer_block(GLuint index) {
        const auto property = [&](GLenum name) {
            return gl_.resource_property(program_, GL_SHADER_STORAGE_BLOCK, index, name);
        };
        gl_.get_program_resource_name(program_, GL_SHADER_STORAGE_BLOCK, index, name_capacity, nullptr,
                                      name_.data());
        ActiveBlock& block =
            add_block(index, true, property(GL_BUFFER_DATA_SIZE),
                      [&](const StageNames& stage) { return property(stage.refers_to_resource) != 0; });
        std::vector<GLint> variables(std::max(property(GL_NUM_ACTIVE_VARIABLES), 0));
        if (const GLenum list = GL_ACTIVE_VARIABLES; !variables.empty()) {
            gl_.get_program_resourceiv(program_, GL_SHADER_STORAGE_BLOCK, index, 1, &list,
                                       static_cast<GLsizei>(variables.size()), nullptr, variables.data());
        }
        for (const GLuint variable : variables) {
            const auto query = [&](GLenum name) {
                return bytes_of(gl_.resource_property(program_, GL_BUFFER_VARIABLE, variable, name));
            };
            gl_.get_program_resource_name(program_, GL_BUFFER_VARIABLE, variable, name_capacity, nullptr,
                                          name_.data());
            block.variables.push_back({take_name(), query(GL_OFFSET), query(GL_ARRAY_STRIDE),
                                       query(GL_MATRIX_STRIDE), query(GL_IS_ROW_MAJOR) != 0,
                                       query(GL_TOP_LEVEL_ARRAY_STRIDE)});
        }
    }

    void add_input(GLuint index) {
        GLint length = 0;
        GLenum type = 0;
        gl_.get_active_attrib(program_, index, name_capacity, nullptr, &length, &type, name_.data());
        std::string name = take_name();
        const GLint location =
            name.empty() || name.starts_with("gl_") ? -1 : gl_.get_attrib_location(program_, name.c_str());
        const bool is_integer = type == GL_INT || type == GL_UNSIGNED_INT ||
                                (type >= GL_INT_VEC2 && type <= GL_INT_VEC4) ||
                                (type >= GL_UNSIGNED_INT_VEC2 && type <= GL_UNSIGNED_INT_VEC4);
        const bool is_float = type == GL_FLOAT || (type >= GL_FLOAT_VEC2 && type <= GL_FLOAT_VEC4) ||
                              (type >= GL_FLOAT_MAT2 && type <= GL_FLOAT_MAT4) ||
                              (type >= GL_FLOAT_MAT2x3 && type <= GL_FLOAT_MAT4x3);
        if (location >= 0 && (is_integer || is_float)) {
            linked_.inputs.push_back({std::move(name), static_cast<GLuint>(location), is_integer});
        }
    }

    const Queries& gl_;
    GLuint program_;
    capture::Program& event_;
    LinkedProgram linked_;
    std::vector<char> name_ = std::vector<char>(name_capacity);
};

} // namespace

LinkedProgram reflect(const Queries& gl, GLuint program, capture::StageBits stages, capture::Program& event) {
    return Reflection(gl, program, event).run(stages);
}

} // namespace glslinspect::recorder
