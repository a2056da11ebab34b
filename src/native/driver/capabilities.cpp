#include "native/driver/capabilities.hpp"

#include "native/driver/choice.hpp"
#include "util/text.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

#include <array>
#include <charconv>

namespace glslinspect::driver {
namespace {

std::string gl_string(GLenum name) {
    const GLubyte* const text = glGetString(name);
    return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

/// OpenGL ES puts words before the number, as in "OpenGL ES GLSL ES 3.20". This leaves "ES 3.20".
std::string version_string(GLenum name) {
    const std::string text = gl_string(name);
    const std::size_t number = text.find_first_of("0123456789");
    return current_api() == Api::Es && number != std::string::npos ? "ES " + text.substr(number) : text;
}

std::uint64_t gl_limit(GLenum name) {
    // Read as unsigned, since some drivers allow blocks of 2 GiB and more.
    GLint value = 0;
    glGetIntegerv(name, &value);
    return static_cast<std::uint32_t>(value);
}

struct StageLimits {
    Stage stage;
    int since_glsl;
    int since_glsl_es;
    GLenum uniform_blocks;
    GLenum buffer_blocks;
};

constexpr std::array<StageLimits, 6> stage_limits{{
    {Stage::Vertex, 330, 300, GL_MAX_VERTEX_UNIFORM_BLOCKS, GL_MAX_VERTEX_SHADER_STORAGE_BLOCKS},
    {Stage::TessControl, 400, 320, GL_MAX_TESS_CONTROL_UNIFORM_BLOCKS,
     GL_MAX_TESS_CONTROL_SHADER_STORAGE_BLOCKS},
    {Stage::TessEvaluation, 400, 320, GL_MAX_TESS_EVALUATION_UNIFORM_BLOCKS,
     GL_MAX_TESS_EVALUATION_SHADER_STORAGE_BLOCKS},
    {Stage::Geometry, 330, 320, GL_MAX_GEOMETRY_UNIFORM_BLOCKS, GL_MAX_GEOMETRY_SHADER_STORAGE_BLOCKS},
    {Stage::Fragment, 330, 300, GL_MAX_FRAGMENT_UNIFORM_BLOCKS, GL_MAX_FRAGMENT_SHADER_STORAGE_BLOCKS},
    {Stage::Compute, 430, 310, GL_MAX_COMPUTE_UNIFORM_BLOCKS, GL_MAX_COMPUTE_SHADER_STORAGE_BLOCKS},
}};

} // namespace

Api current_api() {
    return gl_string(GL_VERSION).starts_with("OpenGL ES") ? Api::Es : Api::OpenGL;
}

Driver current_driver() {
    Driver driver{.vendor = gl_string(GL_VENDOR),
                  .renderer = gl_string(GL_RENDERER),
                  .version = version_string(GL_VERSION),
                  .glsl_version = version_string(GL_SHADING_LANGUAGE_VERSION),
                  .max_uniform_block_size = max_block_size(Storage::Uniform),
                  .max_buffer_block_size = max_block_size(Storage::Buffer),
                  .uniform_buffer_offset_alignment = gl_limit(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT),
                  .storage_buffer_offset_alignment =
                      has_buffer_blocks() ? gl_limit(GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT) : 0};
    driver.id = driver_id(driver.vendor, driver.renderer);
    return driver;
}

int glsl_version() {
    const std::string text = gl_string(GL_SHADING_LANGUAGE_VERSION);
    std::string digits = text.substr(std::min(text.find_first_of("0123456789"), text.size()), 4);
    std::erase(digits, '.');
    int number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    // Some drivers write "3.1" for 3.10.
    return std::max(number < 100 ? number * 10 : number, current_api() == Api::Es ? 300 : 330);
}

bool has_separable_programs() {
    return current_api() == Api::Es ? GLAD_GL_ES_VERSION_3_1 != 0
                                    : GLAD_GL_VERSION_4_1 != 0 || GLAD_GL_ARB_separate_shader_objects != 0;
}

bool has_buffer_blocks() {
    return current_api() == Api::Es
               ? GLAD_GL_ES_VERSION_3_1 != 0
               : GLAD_GL_VERSION_4_3 != 0 || (GLAD_GL_ARB_shader_storage_buffer_object != 0 &&
                                              GLAD_GL_ARB_program_interface_query != 0);
}

std::uint64_t max_block_size(Storage storage) {
    if (storage != Storage::Buffer) {
        return gl_limit(GL_MAX_UNIFORM_BLOCK_SIZE);
    }
    return has_buffer_blocks() ? gl_limit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE) : 0;
}

std::uint64_t max_blocks(Stage stage, Storage storage) {
    for (const StageLimits& limits : stage_limits) {
        if (limits.stage == stage && (storage != Storage::Buffer || has_buffer_blocks()) &&
            glsl_version() >= (current_api() == Api::Es ? limits.since_glsl_es : limits.since_glsl)) {
            return gl_limit(storage == Storage::Buffer ? limits.buffer_blocks : limits.uniform_blocks);
        }
    }
    return 0;
}

std::string generated_header(std::string_view more_directives) {
    if (current_api() == Api::Es) {
        return fmt::format("#version {} es\n{}precision highp float;\nprecision highp int;\n",
                           std::min(glsl_version(), 320), more_directives);
    }
    std::string header = fmt::format("#version {}\n", std::min(glsl_version(), 450));
    for (const std::string_view extension :
         {"enhanced_layouts", "arrays_of_arrays", "gpu_shader_fp64", "gpu_shader_int64",
          "shader_storage_buffer_object", "bindless_texture"}) {
        header += fmt::format("#ifdef GL_ARB_{0}\n#extension GL_ARB_{0} : enable\n#endif\n", extension);
    }
    return header.append(more_directives);
}

} // namespace glslinspect::driver
