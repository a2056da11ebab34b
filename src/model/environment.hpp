#pragma once

#include "model/dialect.hpp"

#include <cstdint>

namespace glslinspect {

/// What `--target` names: an API, or one version of it.
enum class Environment { OpenGL, WebGL2, Vulkan, Vulkan10, Vulkan11, Vulkan12, Vulkan13, Vulkan14 };

/// The largest blocks, in bytes. An empty limit is not checked.
struct SizeLimits {
    std::optional<std::uint64_t> uniform_block;
    std::optional<std::uint64_t> buffer_block;
    std::optional<std::uint64_t> push_constants;

    bool operator==(const SizeLimits&) const = default;
};

/// The values of `--target`, starting with "auto".
std::vector<std::string> target_names();

std::optional<Environment> parse_environment(std::string_view name);

std::optional<Target> target_of(std::optional<Environment> environment);

/// What every implementation supports.
SizeLimits guaranteed_limits(Environment environment);

} // namespace glslinspect
