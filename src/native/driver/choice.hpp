#pragma once

#include "model/report.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::driver {

/// How to open a context, as `--driver` names it.
struct Choice {
    enum class Route { Auto, Glfw, Egl };

    Route route = Route::Auto;
    std::string mesa_driver;   ///< "llvmpipe", "softpipe" or "zink", which must be the one that opens
    std::optional<int> device; ///< the N of "egl:N"
    std::string library;       ///< the path of an EGL library, to load in place of the system's
};

/// The values of `--driver`, as the help lists them.
std::vector<std::string> choice_names();

/// Every name that stands for one driver, on a machine with this many EGL devices.
std::vector<std::string> names_to_try(int egl_devices);

/// Nothing for an unknown name, and for "none". A library's path has a folder or a library's extension.
std::optional<Choice> parse_choice(std::string_view name);

} // namespace glslinspect::driver
