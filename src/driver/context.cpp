#include "driver/context.hpp"

#include "platform/environment.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

namespace glslinspect::driver {
namespace {

std::string gl_string(GLenum name) {
    const GLubyte* const text = glGetString(name);
    return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

std::uint64_t gl_limit(GLenum name) {
    // Read as unsigned, since some drivers allow blocks of 2 GiB and more.
    GLint value = 0;
    glGetIntegerv(name, &value);
    return static_cast<std::uint32_t>(value);
}

void prepare_environment(const Choice& choice) {
    // Nothing is ever drawn, and probes would only fill the user's shader cache.
    platform::set_environment_variable("LP_NUM_THREADS", "0");
    platform::set_environment_variable("MESA_SHADER_CACHE_DISABLE", "true");
    if (!choice.mesa_driver.empty()) {
        platform::set_environment_variable("LIBGL_ALWAYS_SOFTWARE", "1");
        platform::set_environment_variable("GALLIUM_DRIVER", choice.mesa_driver);
        platform::set_environment_variable("MESA_LOADER_DRIVER_OVERRIDE",
                                           choice.mesa_driver == "zink" ? "zink" : "");
    }
}

/// Returns "glfw" or "egl".
std::string open_route(const Choice& choice) {
    if (choice.route == Choice::Route::Glfw || (choice.route == Choice::Route::Auto && has_display())) {
        try {
            open_glfw_context();
            return "glfw";
        } catch (const OpenError&) {
            if (choice.route == Choice::Route::Glfw) {
                throw;
            }
        }
    }
    open_egl_context(choice.device);
    return "egl";
}

} // namespace

Driver open_context(const Choice& choice) {
    prepare_environment(choice);
    Driver driver{.context = open_route(choice)};
    driver.vendor = gl_string(GL_VENDOR);
    driver.renderer = gl_string(GL_RENDERER);
    driver.version = gl_string(GL_VERSION);
    driver.id = driver_id(driver.vendor, driver.renderer);
    if (!choice.mesa_driver.empty() && driver.id != choice.mesa_driver) {
        throw OpenError(fmt::format("{} opened instead", driver.renderer));
    }
    if (GLAD_GL_VERSION_3_3 == 0) {
        throw OpenError(fmt::format("{} has OpenGL {}, and 3.3 is needed", driver.renderer, driver.version));
    }
    driver.glsl_version = gl_string(GL_SHADING_LANGUAGE_VERSION);
    driver.max_uniform_block_size = gl_limit(GL_MAX_UNIFORM_BLOCK_SIZE);
    driver.uniform_buffer_offset_alignment = gl_limit(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT);
    if ((GLAD_GL_VERSION_4_3 != 0 || GLAD_GL_ARB_shader_storage_buffer_object != 0) &&
        glGetProgramResourceiv != nullptr) {
        driver.max_buffer_block_size = gl_limit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE);
        driver.storage_buffer_offset_alignment = gl_limit(GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT);
    }
    return driver;
}

} // namespace glslinspect::driver
