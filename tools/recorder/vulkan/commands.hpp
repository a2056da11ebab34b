#pragma once

#include "vulkan/objects.hpp"

namespace glslinspect::recorder::vulkan {

Word allocate_command_buffers(const Call& call);
Word free_command_buffers(const Call& call);
Word destroy_command_pool(const Call& call);
Word begin_command_buffer(const Call& call);

Word bind_pipeline(const Call& call);
Word bind_sets(const Call& call);
Word push_descriptors(const Call& call);
Word push_descriptors_with_template(const Call& call);
Word push_constants(const Call& call);
Word execute_commands(const Call& call);
Word draw(const Call& call);
Word dispatch(const Call& call);

/// For work at another bind point, or with commands that the GPU makes.
Word dispatch_unseen(const Call& call);

/// For a command that gives shaders their data in an unknown way, or that replaces the shaders.
Word bind_unknown_data(const Call& call);
Word bind_unknown_shaders(const Call& call);

} // namespace glslinspect::recorder::vulkan
