#include "native/driver/capabilities.hpp"
#include "native/driver/context.hpp"
#include "util/text.hpp"

#include <fmt/core.h>
#include <glad/egl.h>
#include <glad/gl.h>

#include <array>
#include <map>

namespace glslinspect::driver {
namespace {

// From EGL_ANGLE_platform_angle and its extensions, which are not in the Khronos registry.
constexpr EGLenum angle_platform = 0x3202;
constexpr EGLint angle_backend = 0x3203;
constexpr EGLint angle_backend_vulkan = 0x3450;
constexpr EGLint angle_device_type = 0x3209;
constexpr EGLint angle_device_swiftshader = 0x3487;

/// The one that `--driver` names, if any.
std::optional<platform::Library> named_library;

GLADapiproc find_egl_function(const char* name) {
    if (const GLADapiproc exported = named_library->find(name)) {
        return exported;
    }
    return reinterpret_cast<PFNEGLGETPROCADDRESSPROC>(named_library->find("eglGetProcAddress"))(name);
}

/// With no display, this loads EGL 1.0 and the extensions that find displays.
bool load_egl(EGLDisplay display) {
    return (named_library ? gladLoadEGL(display, find_egl_function) : gladLoaderLoadEGL(display)) != 0;
}

void open_library(const std::string& path) {
    if (path.empty()) {
        if (!load_egl(EGL_NO_DISPLAY)) {
            throw OpenError("libEGL is not installed, or has no driver");
        }
        return;
    }
    try {
        named_library.emplace(path);
    } catch (const InputError& error) {
        throw OpenError(error.what());
    }
    if (named_library->find("eglGetProcAddress") == nullptr || !load_egl(EGL_NO_DISPLAY)) {
        throw OpenError("it is not a working EGL library");
    }
}

std::vector<EGLDeviceEXT> devices() {
    std::vector<EGLDeviceEXT> found(32);
    EGLint count = 0;
    if (eglQueryDevicesEXT != nullptr) {
        eglQueryDevicesEXT(static_cast<EGLint>(found.size()), found.data(), &count);
    }
    found.resize(count);
    return found;
}

EGLDisplay platform_display(EGLenum platform, void* native, const EGLint* attributes = nullptr) {
    return eglGetPlatformDisplayEXT == nullptr ? EGL_NO_DISPLAY
                                               : eglGetPlatformDisplayEXT(platform, native, attributes);
}

std::vector<EGLint> context_attributes(Api api, const ContextKind& kind) {
    std::vector<EGLint> attributes{EGL_CONTEXT_MAJOR_VERSION, kind.major_version, EGL_CONTEXT_MINOR_VERSION,
                                   kind.minor_version};
    if (api == Api::OpenGL) {
        append(attributes, {EGL_CONTEXT_OPENGL_PROFILE_MASK,
                            kind.is_core ? EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT
                                         : EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT});
    }
    attributes.push_back(EGL_NONE);
    return attributes;
}

/// A ContextSwitch for an initialized display.
class DisplayContexts {
public:
    explicit DisplayContexts(EGLDisplay display) : display_(display) {}

    bool operator()(Api api) {
        if (activate(api)) {
            current_ = api;
            return true;
        }
        if (current_) {
            activate(*current_);
        }
        return false;
    }

private:
    struct Context {
        EGLContext context = EGL_NO_CONTEXT;
        EGLSurface surface = EGL_NO_SURFACE;
    };

    bool activate(Api api) {
        if (eglBindAPI(api == Api::Es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) == EGL_FALSE) {
            return false;
        }
        if (!contexts_.contains(api)) {
            contexts_[api] = create(api);
        }
        const Context& own = contexts_[api];
        return own.context != EGL_NO_CONTEXT &&
               eglMakeCurrent(display_, own.surface, own.surface, own.context) != EGL_FALSE &&
               load_functions(api, eglGetProcAddress);
    }

    [[nodiscard]] Context create(Api api) const {
        const std::array<EGLint, 5> wanted{EGL_RENDERABLE_TYPE,
                                           api == Api::Es ? EGL_OPENGL_ES3_BIT : EGL_OPENGL_BIT,
                                           EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE};
        EGLConfig config = nullptr;
        EGLint count = 0;
        eglChooseConfig(display_, wanted.data(), &config, 1, &count);
        Context created;
        for (const ContextKind& kind : context_kinds(api)) {
            if (created.context == EGL_NO_CONTEXT) {
                created.context =
                    eglCreateContext(display_, config, EGL_NO_CONTEXT, context_attributes(api, kind).data());
            }
        }
        const char* const extensions = eglQueryString(display_, EGL_EXTENSIONS);
        if (created.context != EGL_NO_CONTEXT &&
            !contains(words_of(extensions == nullptr ? "" : extensions), "EGL_KHR_surfaceless_context")) {
            const std::array<EGLint, 5> size{EGL_WIDTH, 1, EGL_HEIGHT, 1, EGL_NONE};
            created.surface = eglCreatePbufferSurface(display_, config, size.data());
        }
        return created;
    }

    EGLDisplay display_;
    std::map<Api, Context> contexts_;
    std::optional<Api> current_;
};

/// Tries displays until one has the chosen driver.
class DisplaySearch {
public:
    explicit DisplaySearch(const Choice& choice) : choice_(choice) {}

    /// Prefers a desktop context on any display to an ES context on an earlier one.
    ContextSwitch run() {
        for (const Api api : {Api::OpenGL, Api::Es}) {
            if (try_displays(api)) {
                return found_;
            }
        }
        throw OpenError(failure_.empty() ? "EGL found no driver" : failure_);
    }

private:
    bool try_displays(Api api) {
        const auto try_device = [&](EGLDeviceEXT device) {
            return try_display(platform_display(EGL_PLATFORM_DEVICE_EXT, device), api);
        };
        if (choice_.device) {
            const std::vector<EGLDeviceEXT> all = devices();
            if (static_cast<std::size_t>(*choice_.device) >= all.size()) {
                throw OpenError(fmt::format("EGL has no device {}", *choice_.device));
            }
            return try_device(all[*choice_.device]);
        }
        // The surfaceless platform belongs to the first vendor that offers it, which may not be the chosen
        // one.
        if (try_display(platform_display(EGL_PLATFORM_SURFACELESS_MESA, nullptr), api) ||
            std::ranges::any_of(devices(), try_device)) {
            return true;
        }
        const std::array<EGLint, 5> in_software{angle_backend, angle_backend_vulkan, angle_device_type,
                                                angle_device_swiftshader, EGL_NONE};
        return try_display(eglGetDisplay(EGL_DEFAULT_DISPLAY), api) ||
               (named_library &&
                try_display(platform_display(angle_platform, nullptr, in_software.data()), api));
    }

    bool try_display(EGLDisplay display, Api api) {
        if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE ||
            !load_egl(display) || eglBindAPI == nullptr) {
            return false;
        }
        found_ = DisplayContexts(display);
        if (!found_(api)) {
            if (failure_.empty()) {
                failure_ = fmt::format(
                    "cannot create an OpenGL 3.3 or OpenGL ES 3.0 context (EGL error {:#x})", eglGetError());
            }
            return false;
        }
        const Driver driver = current_driver();
        if (!choice_.mesa_driver.empty() && driver.id != choice_.mesa_driver) {
            failure_ = driver.renderer + " opened instead";
            eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
            return false;
        }
        return true;
    }

    const Choice& choice_;
    ContextSwitch found_;
    std::string failure_;
};

} // namespace

ContextSwitch open_egl(const Choice& choice) {
    open_library(choice.library);
    return DisplaySearch(choice).run();
}

int egl_device_count() {
    return load_egl(EGL_NO_DISPLAY) ? static_cast<int>(devices().size()) : 0;
}

} // namespace glslinspect::driver
