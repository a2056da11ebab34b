#include "native/driver/context.hpp"
#include "native/platform/environment.hpp"

#include <glad/gl.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <map>
#include <mutex>
#include <thread>

namespace glslinspect::driver {
namespace {

/// Connecting takes milliseconds, and well under this through ssh.
constexpr std::chrono::seconds display_timeout{3};

OpenError glfw_error() {
    const char* description = nullptr;
    glfwGetError(&description);
    return OpenError{std::string("GLFW: ") +
                     (description == nullptr ? "cannot create a window" : description)};
}

/// Xlib waits for ever for a server that accepts the connection and says nothing, and cannot be interrupted.
bool initialize_or_exit() {
    std::mutex mutex;
    std::condition_variable changed;
    bool is_done = false;
    std::thread watchdog([&] {
        std::unique_lock lock(mutex);
        if (!changed.wait_for(lock, display_timeout, [&] { return is_done; })) {
            std::_Exit(EXIT_FAILURE);
        }
    });
    const bool succeeded = glfwInit() != GLFW_FALSE;
    {
        const std::lock_guard lock(mutex);
        is_done = true;
    }
    changed.notify_one();
    watchdog.join();
    return succeeded;
}

GLFWwindow* create_window(Api api) {
    for (const ContextKind& kind : context_kinds(api)) {
        const int profile = kind.is_core ? GLFW_OPENGL_CORE_PROFILE : GLFW_OPENGL_COMPAT_PROFILE;
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        glfwWindowHint(GLFW_CLIENT_API, api == Api::Es ? GLFW_OPENGL_ES_API : GLFW_OPENGL_API);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, kind.major_version);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, kind.minor_version);
        glfwWindowHint(GLFW_OPENGL_PROFILE, api == Api::Es ? GLFW_OPENGL_ANY_PROFILE : profile);
        if (GLFWwindow* const window = glfwCreateWindow(1, 1, "glslinspect", nullptr, nullptr)) {
            return window;
        }
    }
    return nullptr;
}

} // namespace

ContextSwitch open_glfw(bool ends_if_display_hangs) {
    const platform::Display display = platform::display();
    if (display == platform::Display::None) {
        throw OpenError("there is no display");
    }
    const bool is_watched = ends_if_display_hangs && display == platform::Display::Server;
    if (!(is_watched ? initialize_or_exit() : glfwInit() != GLFW_FALSE)) {
        throw glfw_error();
    }
    ContextSwitch switch_to = [windows = std::map<Api, GLFWwindow*>()](Api api) mutable {
        GLFWwindow*& window = windows[api];
        window = window == nullptr ? create_window(api) : window;
        if (window == nullptr) {
            return false; // GLFW makes no window with an older context than was asked for
        }
        glfwMakeContextCurrent(window);
        return load_functions(api, glfwGetProcAddress);
    };
    if (!switch_to(Api::OpenGL) && !switch_to(Api::Es)) {
        throw glfw_error();
    }
    return switch_to;
}

} // namespace glslinspect::driver
