#include "native/driver/reader.hpp"

#include "native/driver/capabilities.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

#include <array>

namespace glslinspect::driver {
namespace {

/// The width of the image, and of a work group.
constexpr std::size_t slots_per_row = 64;

/// The value of one more slot, after the last. It shows that the shader ran.
constexpr std::uint32_t end_marker = 0x600DF00D;

constexpr std::string_view results_block = "ReadResults";

/// In each, {0} is the input, {1} the output, and {2} the function that turns one into the other.
std::string_view main_of(Stage stage) {
    switch (stage) {
    case Stage::Vertex:
        return R"(layout(location = 0) in vec3 {0};
flat out uvec4 {1};
void main() {{
    gl_Position = vec4({0}.xy, 0.0, 1.0);
    gl_PointSize = 1.0;
    {1} = {2}(uvec4({0}.z));
}})";
    case Stage::TessControl:
        return R"(layout(vertices = 1) out;
flat in uvec4 {0}[];
flat out uvec4 {1}[];
void main() {{
    gl_out[gl_InvocationID].gl_Position = gl_in[0].gl_Position;
    gl_TessLevelOuter[0] = 1.0;
    gl_TessLevelOuter[1] = 1.0;
    {1}[gl_InvocationID] = {2}({0}[0]);
}})";
    case Stage::TessEvaluation:
        return R"(layout(isolines, point_mode) in;
flat in uvec4 {0}[];
flat out uvec4 {1};
void main() {{
    gl_Position = gl_in[0].gl_Position;
    {1} = {2}({0}[0]);
}})";
    case Stage::Geometry:
        return R"(layout(points) in;
layout(points, max_vertices = 1) out;
flat in uvec4 {0}[];
flat out uvec4 {1};
void main() {{
    gl_Position = gl_in[0].gl_Position;
    {1} = {2}({0}[0]);
    EmitVertex();
}})";
    // Without a discard, llvmpipe compiles the shader a second time, for tiles that are wholly covered.
    case Stage::Fragment:
        return R"(flat in uvec4 {0};
layout(location = 0) out uvec4 {1};
void main() {{
    if (gl_FragCoord.x < 0.0) discard;
    {1} = {2}({0});
}})";
    default:
        return R"(layout(local_size_x = {3}) in;
layout(std430, binding = 0) writeonly buffer {4} {{ uvec4 {1}[]; }};
void main() {{ {1}[gl_GlobalInvocationID.x] = {2}(uvec4(gl_GlobalInvocationID.x)); }})";
    }
}

bool is_tessellation(Stage stage) {
    return stage == Stage::TessControl || stage == Stage::TessEvaluation;
}

std::vector<Stage> pipeline_with(Stage stage) {
    if (is_tessellation(stage)) {
        return {Stage::Vertex, Stage::TessControl, Stage::TessEvaluation, Stage::Fragment};
    }
    if (stage == Stage::Geometry) {
        return {Stage::Vertex, Stage::Geometry, Stage::Fragment};
    }
    return stage == Stage::Compute ? std::vector{stage} : std::vector{Stage::Vertex, Stage::Fragment};
}

/// The stages before the reading one pass the slot's number on, and those after it the slot's value.
ShaderObjects compile_pipeline(Stage reading, const ReaderCode& code) {
    const std::string function = fmt::format(R"({}
uvec4 read_block(uvec4 read_input) {{
uint read_slot = read_input.x;
uvec4 read_value = uvec4(read_slot == {}u ? {}u : 0u);
{}return read_value;
}}
)",
                                             code.declarations, code.slots, end_marker, code.statements);
    ShaderObjects shaders;
    for (const Stage stage : pipeline_with(reading)) {
        const std::string main =
            fmt::format(fmt::runtime(main_of(stage)), fmt::format("read_{}", shaders.size()),
                        fmt::format("read_{}", shaders.size() + 1), stage == reading ? "read_block" : "",
                        slots_per_row, results_block);
        const ShaderObject& shader = shaders.emplace_back(
            stage, fmt::format("{}{}{}\n", generated_header(), stage == reading ? function : "", main));
        if (const std::optional<LogError>& error = shader.error()) {
            throw ReadError("it does not compile the reading shader: " + first_sentence(*error));
        }
    }
    return shaders;
}

/// A buffer, a vertex array, a renderbuffer or a framebuffer.
class GlName {
public:
    GlName(PFNGLGENBUFFERSPROC create, PFNGLDELETEBUFFERSPROC destroy) : destroy_(destroy) {
        create(1, &name_);
    }
    GlName(const GlName&) = delete;
    GlName& operator=(const GlName&) = delete;
    ~GlName() { destroy_(1, &name_); }

    GLuint operator*() const { return name_; }

private:
    GLuint name_ = 0;
    PFNGLDELETEBUFFERSPROC destroy_;
};

class GlBuffer : public GlName {
public:
    explicit GlBuffer(std::span<const std::byte> bytes) : GlName(glGenBuffers, glDeleteBuffers) {
        glBindBuffer(GL_ARRAY_BUFFER, **this);
        glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), GL_STATIC_DRAW);
    }
};

/// Gives `data` to the block of this name, and `zeros` to the other blocks of its array.
void bind_blocks(GLuint program, std::string_view block, GLuint data, GLuint zeros) {
    std::array<char, 1024> name{};
    bool is_found = false;
    const auto bind = [&](GLenum target, GLuint binding) {
        is_found |= block == name.data();
        glBindBufferBase(target, binding, block == name.data() ? data : zeros);
    };
    GLint count = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORM_BLOCKS, &count);
    for (GLuint index = 0; index < static_cast<GLuint>(count); ++index) {
        glGetActiveUniformBlockName(program, index, name.size(), nullptr, name.data());
        glUniformBlockBinding(program, index, index);
        bind(GL_UNIFORM_BUFFER, index);
    }
    count = 0;
    if (has_buffer_blocks()) {
        glGetProgramInterfaceiv(program, GL_SHADER_STORAGE_BLOCK, GL_ACTIVE_RESOURCES, &count);
    }
    GLint binding = 0;
    for (GLuint index = 0; index < static_cast<GLuint>(count); ++index) {
        glGetProgramResourceName(program, GL_SHADER_STORAGE_BLOCK, index, name.size(), nullptr, name.data());
        if (results_block == name.data()) {
            continue;
        }
        if (current_api() == Api::Es) { // only the shader can set it
            const GLenum property = GL_BUFFER_BINDING;
            glGetProgramResourceiv(program, GL_SHADER_STORAGE_BLOCK, index, 1, &property, 1, nullptr,
                                   &binding);
        } else {
            glShaderStorageBlockBinding(program, index, ++binding);
        }
        bind(GL_SHADER_STORAGE_BUFFER, binding);
    }
    if (!is_found) {
        throw ReadError("it does not list the block in the reading shader");
    }
}

void dispatch_rows(std::size_t rows, std::vector<std::uint32_t>& results) {
    const std::span<const std::byte> bytes = std::as_bytes(std::span(results));
    const GlBuffer buffer(bytes);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, *buffer);
    glDispatchCompute(static_cast<GLuint>(rows), 1, 1);
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    if (const void* const mapped = glMapBufferRange(GL_SHADER_STORAGE_BUFFER, 0,
                                                    static_cast<GLsizeiptr>(bytes.size()), GL_MAP_READ_BIT)) {
        std::copy_n(static_cast<const std::uint32_t*>(mapped), results.size(), results.begin());
        glUnmapBuffer(GL_SHADER_STORAGE_BUFFER);
    }
}

void draw_points(Stage stage, std::size_t count, std::size_t rows, std::vector<std::uint32_t>& results) {
    const auto height = static_cast<GLsizei>(rows);
    const GlName image(glGenRenderbuffers, glDeleteRenderbuffers);
    glBindRenderbuffer(GL_RENDERBUFFER, *image);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32UI, slots_per_row, height);
    const GlName framebuffer(glGenFramebuffers, glDeleteFramebuffers);
    glBindFramebuffer(GL_FRAMEBUFFER, *framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, *image);
    glViewport(0, 0, slots_per_row, height);
    const std::array<GLuint, 4> zeros{};
    glClearBufferuiv(GL_COLOR, 0, zeros.data());

    const auto center = [](std::size_t pixel, std::size_t size) {
        return static_cast<float>(2 * pixel + 1) / static_cast<float>(size) - 1.0F;
    };
    std::vector<float> points;
    for (std::size_t slot = 0; slot < count; ++slot) {
        points.insert(points.end(), {center(slot % slots_per_row, slots_per_row),
                                     center(slot / slots_per_row, rows), static_cast<float>(slot)});
    }
    const GlName vertex_array(glGenVertexArrays, glDeleteVertexArrays);
    glBindVertexArray(*vertex_array);
    const GlBuffer vertices(std::as_bytes(std::span(points)));
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(0);
    if (is_tessellation(stage)) {
        glPatchParameteri(GL_PATCH_VERTICES, 1);
    }
    glDrawArrays(is_tessellation(stage) ? GL_PATCHES : GL_POINTS, 0, static_cast<GLsizei>(count));
    glReadPixels(0, 0, slots_per_row, height, GL_RGBA_INTEGER, GL_UNSIGNED_INT, results.data());
}

/// The first error since the last call. A lost context may report errors without end.
GLenum take_gl_error() {
    const GLenum first = glGetError();
    for (int left = 16; left > 0 && glGetError() != GL_NO_ERROR; --left) {
    }
    return first;
}

} // namespace

Reader::Reader(Stage stage, const ReaderCode& code)
    : stage_(stage), block_(code.block), slots_(code.slots),
      program_(compile_pipeline(stage, code), Separable::No) {
    if (const std::optional<LogError>& error = program_.error()) {
        throw ReadError("it does not link the reading shader: " + first_sentence(*error));
    }
}

std::vector<std::uint32_t> Reader::run(std::span<const std::byte> bytes) const {
    take_gl_error();
    const GlBuffer data(bytes);
    const GlBuffer zeros(std::vector<std::byte>(block_.ends_with(']') ? bytes.size() : 0));
    bind_blocks(program_.name(), block_, *data, *zeros);
    const std::size_t rows = slots_ / slots_per_row + 1;
    std::vector<std::uint32_t> results(rows * slots_per_row * words_per_slot);
    glUseProgram(program_.name());
    if (stage_ == Stage::Compute) {
        dispatch_rows(rows, results);
    } else {
        draw_points(stage_, slots_ + 1, rows, results);
    }
    glUseProgram(0);
    if (const GLenum error = take_gl_error(); error != GL_NO_ERROR) {
        throw ReadError(fmt::format("running the reading shader gives OpenGL error {:#x}", error));
    }
    if (results[slots_ * words_per_slot] != end_marker) {
        throw ReadError("the reading shader gives no output");
    }
    results.resize(slots_ * words_per_slot);
    return results;
}

} // namespace glslinspect::driver
