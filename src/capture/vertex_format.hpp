#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace glslinspect::capture {

struct VertexFormat {
    std::string name;
    bool is_integer = false; ///< a shader gets integers, and not floats
};

/// Nothing for a VkFormat that is not one of Vulkan 1.0's for vertices.
std::optional<VertexFormat> vertex_format(std::uint32_t number);

} // namespace glslinspect::capture
