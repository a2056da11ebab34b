#pragma once

#include "model/report.hpp"
#include "native/driver/api.hpp"
#include "native/driver/choice.hpp"
#include "native/platform/library.hpp"

#include <functional>
#include <stdexcept>

namespace glslinspect::driver {

/// Why no context opened.
class OpenError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Makes one driver's context for an API current, and loads its functions. The first use creates it. Returns
/// false, with the current context unchanged, if the driver lacks OpenGL 3.3 or ES 3.0, whichever it is.
using ContextSwitch = std::function<bool(Api)>;

/// The hidden contexts of one driver. They belong in a worker: opening them sets environment variables, and a
/// process gets one driver only.
class Contexts {
public:
    /// Opens a desktop context, or else an OpenGL ES one. Throws OpenError.
    explicit Contexts(const Choice& choice);

    /// As its first context describes it.
    [[nodiscard]] const Driver& driver() const { return driver_; }

    /// Makes the context of this API current. If the driver has none, the other stays current.
    void use(Api api);

private:
    ContextSwitch switch_to_;
    Driver driver_;
    std::optional<Api> missing_;
};

// The two ways to a driver. Each leaves a context current, a desktop one if it can, and throws OpenError.

/// With no window. Without a device it tries the surfaceless platform, and then each device.
ContextSwitch open_egl(const Choice& choice);

/// In a hidden window. If `ends_if_display_hangs`, a display that does not answer soon ends the process.
ContextSwitch open_glfw(bool ends_if_display_hangs);

struct ContextKind {
    int major_version = 3;
    int minor_version = 0;
    bool is_core = false;
};

/// The contexts to ask for, best first. A driver may give no more than is asked, as NVIDIA's does.
std::vector<ContextKind> context_kinds(Api api);

/// Finds one of the API's functions by name.
using FunctionFinder = platform::Library::Function (*)(const char*);

/// Loads the functions of the context that was just made current. Returns false if it is too old.
bool load_functions(Api api, FunctionFinder find);

/// 0 if EGL is missing or cannot list its devices.
int egl_device_count();

} // namespace glslinspect::driver
