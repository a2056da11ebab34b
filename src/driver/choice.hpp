#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace glslinspect::driver {

/// How to open a context, as `--driver` names it.
struct Choice {
    enum class Route { Auto, Glfw, Egl };

    Route route = Route::Auto;
    std::string mesa_driver;   ///< "llvmpipe", "softpipe" or "zink", which must be the one that answers
    std::optional<int> device; ///< the N of "egl:N"
};

/// Nothing for a name that is no driver's, "none" included.
std::optional<Choice> parse_choice(std::string_view name);

/// A short, stable name for a driver: "llvmpipe", "nvidia".
std::string driver_id(std::string_view vendor, std::string_view renderer);

} // namespace glslinspect::driver
