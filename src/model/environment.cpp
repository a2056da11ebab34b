#include "model/environment.hpp"

#include <algorithm>
#include <array>

namespace glslinspect {
namespace {

/// In the order of `Environment`.
constexpr auto environment_names = std::to_array<std::string_view>(
    {"opengl", "webgl2", "vulkan", "vulkan1.0", "vulkan1.1", "vulkan1.2", "vulkan1.3", "vulkan1.4"});

} // namespace

std::vector<std::string> target_names() {
    std::vector<std::string> names{"auto"};
    names.insert(names.end(), environment_names.begin(), environment_names.end());
    return names;
}

std::optional<Environment> parse_environment(std::string_view name) {
    const auto* const found = std::ranges::find(environment_names, name);
    if (found == environment_names.end()) {
        return std::nullopt;
    }
    return static_cast<Environment>(found - environment_names.begin());
}

std::optional<Target> target_of(std::optional<Environment> environment) {
    if (!environment) {
        return std::nullopt;
    }
    return *environment >= Environment::Vulkan ? Target::Vulkan : Target::OpenGL;
}

SizeLimits guaranteed_limits(Environment environment) {
    const std::optional<std::uint64_t> buffer_block =
        target_of(environment) == Target::Vulkan ? std::optional<std::uint64_t>(1U << 27U) : std::nullopt;
    if (environment == Environment::Vulkan14) {
        return {.uniform_block = 65536, .buffer_block = buffer_block, .push_constants = 256};
    }
    return {.uniform_block = 16384, .buffer_block = buffer_block, .push_constants = 128};
}

} // namespace glslinspect
