#pragma once

#include "vulkan/objects.hpp"

namespace glslinspect::recorder::vulkan {

Memory make_memory(const Call& call, const Access& access);
BufferObject make_buffer(const Call& call, const Access& access);
Word bind_buffer_memory(const Call& call);
Word bind_buffer_memories(const Call& call);
Word map_memory(const Call& call);
Word map_memory_2(const Call& call);
Word unmap_memory(const Call& call);
Word unmap_memory_2(const Call& call);

/// Nothing if the host cannot see the buffer's memory. Precondition: the lock is held.
std::optional<std::string> read_buffer(Device& device, Word buffer, std::uint64_t offset, std::uint64_t size);

} // namespace glslinspect::recorder::vulkan
