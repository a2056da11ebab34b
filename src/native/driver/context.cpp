#include "native/driver/context.hpp"

#include "native/driver/capabilities.hpp"
#include "native/platform/environment.hpp"

#include <glad/gl.h>

namespace glslinspect::driver {
namespace {

void prepare_environment(const Choice& choice) {
    // Hardly anything is drawn, and generated shaders would only fill the user's shader cache.
    platform::set_environment_variable("LP_NUM_THREADS", "0");
    platform::set_environment_variable("MESA_SHADER_CACHE_DISABLE", "true");
    // A reading shader runs once, and LLVM's optimizer would take half of its time.
    if (platform::environment_variable("GALLIVM_PERF").empty()) {
        platform::set_environment_variable("GALLIVM_PERF", "nopt");
    }
    if (!choice.mesa_driver.empty()) {
        platform::set_environment_variable("LIBGL_ALWAYS_SOFTWARE", "1");
        platform::set_environment_variable("GALLIUM_DRIVER", choice.mesa_driver);
        platform::set_environment_variable("MESA_LOADER_DRIVER_OVERRIDE",
                                           choice.mesa_driver == "zink" ? "zink" : "");
    }
}

/// Sets `route` to "glfw" or "egl".
ContextSwitch open_route(const Choice& choice, std::string& route) {
    const bool has_display = platform::display() != platform::Display::None;
    if (choice.route == Choice::Route::Glfw || (choice.route == Choice::Route::Auto && has_display)) {
        try {
            route = "glfw";
            return open_glfw(choice.route == Choice::Route::Auto);
        } catch (const OpenError&) {
            // A system with a display of its own has no EGL, so this is the cause to report.
            if (choice.route == Choice::Route::Glfw || platform::display() == platform::Display::BuiltIn) {
                throw;
            }
        }
    }
    if (choice.library.empty()) {
        // The system's drivers need no display here, but some connect to one, which may hang.
        platform::set_environment_variable("DISPLAY", "");
        platform::set_environment_variable("WAYLAND_DISPLAY", "");
    }
    route = "egl";
    return open_egl(choice);
}

} // namespace

Contexts::Contexts(const Choice& choice) {
    prepare_environment(choice);
    std::string route;
    switch_to_ = open_route(choice, route);
    driver_ = current_driver();
    driver_.context = route;
}

void Contexts::use(Api api) {
    if (api != current_api() && api != missing_ && !switch_to_(api)) {
        missing_ = api;
    }
}

std::vector<ContextKind> context_kinds(Api api) {
    if (api == Api::Es) {
        return {{3, 2}, {3, 1}, {3, 0}};
    }
    std::vector<ContextKind> kinds;
    for (const bool is_core : {false, true}) { // the compatibility profile compiles core shaders too
        for (int minor_version = 6; minor_version >= 0; --minor_version) {
            kinds.push_back({4, minor_version, is_core});
        }
        kinds.push_back({3, 3, is_core});
    }
    return kinds;
}

bool load_functions(Api api, FunctionFinder find) {
    return api == Api::Es ? gladLoadGLES2(find) >= GLAD_MAKE_VERSION(3, 0)
                          : gladLoadGL(find) >= GLAD_MAKE_VERSION(3, 3);
}

} // namespace glslinspect::driver
