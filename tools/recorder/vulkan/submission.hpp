#pragma once

#include "vulkan/objects.hpp"

namespace glslinspect::recorder::vulkan {

Word submit(const Call& call);
Word submit_2(const Call& call);
Word present(const Call& call);

} // namespace glslinspect::recorder::vulkan
