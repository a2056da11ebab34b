#pragma once

#include "vulkan/objects.hpp"

namespace glslinspect::recorder::vulkan {

EventId make_module(const Call& call, const Access& access);
LayoutObject make_layout(const Call& call, const Access& access);
Word create_graphics_pipelines(const Call& call);
Word create_compute_pipelines(const Call& call);

} // namespace glslinspect::recorder::vulkan
