#pragma once

#include "vulkan/objects.hpp"

namespace glslinspect::recorder::vulkan {

/// Null for a device function that is not watched.
Handler handler_for(std::string_view name);

} // namespace glslinspect::recorder::vulkan
