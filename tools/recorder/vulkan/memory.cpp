#include "vulkan/memory.hpp"

namespace glslinspect::recorder::vulkan {
namespace {

/// VkMemoryMapInfo, which is newer than the header. VkMemoryUnmapInfo ends after `memory`.
struct MapInfo {
    VkStructureType type;
    const void* next;
    VkFlags flags;
    Word memory;
    VkDeviceSize offset;
    VkDeviceSize size;
};

/// The lock is held throughout, since `read_buffer` maps memory that the program has not.
Word map(const Call& call, Word handle, std::uint64_t offset, std::uint64_t size,
         const char* const* address) {
    const Access access;
    const VkResult result = call.result();
    if (Memory* const memory = find(call.device.memories, handle);
        memory != nullptr && result == VK_SUCCESS) {
        *memory = {memory->is_host_visible, *address, offset, size};
    }
    return result;
}

Word unmap(const Call& call, Word handle) {
    const Access access;
    if (Memory* const memory = find(call.device.memories, handle)) {
        memory->mapped = nullptr;
    }
    return call.forward();
}

void bind(Device& device, Word handle, Word memory, std::uint64_t offset) {
    const Access access;
    if (BufferObject* const buffer = find(device.buffers, handle)) {
        buffer->memory = memory;
        buffer->memory_offset = offset;
    }
}

} // namespace

Memory make_memory(const Call& call, const Access& /*access*/) {
    const std::uint32_t type = call.argument<const VkMemoryAllocateInfo*>(1)->memoryTypeIndex;
    const VkPhysicalDeviceMemoryProperties& properties = call.device.memory_properties;
    return {type < properties.memoryTypeCount &&
            (properties.memoryTypes[type].propertyFlags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) != 0};
}

BufferObject make_buffer(const Call& call, const Access& access) {
    const std::uint64_t size = call.argument<const VkBufferCreateInfo*>(1)->size;
    return {access.process.log.call_of(call, size), size};
}

Word bind_buffer_memory(const Call& call) {
    const VkResult result = call.result();
    if (result == VK_SUCCESS) {
        bind(call.device, call.words[1], call.words[2], call.words[3]);
    }
    return result;
}

Word bind_buffer_memories(const Call& call) {
    const VkResult result = call.result();
    for (const VkBindBufferMemoryInfo& info : call.array<VkBindBufferMemoryInfo>(1)) {
        bind(call.device, key_of(info.buffer), result == VK_SUCCESS ? key_of(info.memory) : 0,
             info.memoryOffset);
    }
    return result;
}

Word map_memory(const Call& call) {
    return map(call, call.words[1], call.words[2], call.words[3], call.argument<const char* const*>(5));
}

Word map_memory_2(const Call& call) {
    const auto* const info = call.argument<const MapInfo*>(1);
    return map(call, info->memory, info->offset, info->size, call.argument<const char* const*>(2));
}

Word unmap_memory(const Call& call) {
    return unmap(call, call.words[1]);
}

Word unmap_memory_2(const Call& call) {
    return unmap(call, call.argument<const MapInfo*>(1)->memory);
}

std::optional<std::string> read_buffer(Device& device, Word buffer, std::uint64_t offset,
                                       std::uint64_t size) {
    const BufferObject* const object = find(device.buffers, buffer);
    const Memory* const memory = object == nullptr ? nullptr : find(device.memories, object->memory);
    if (memory == nullptr || !memory->is_host_visible || size == 0 || offset + size > object->size) {
        return std::nullopt;
    }
    const std::uint64_t start = object->memory_offset + offset;
    if (memory->mapped != nullptr) {
        const bool is_within =
            start >= memory->mapped_start && start + size - memory->mapped_start <= memory->mapped_size;
        return is_within ? std::optional(std::string(memory->mapped + (start - memory->mapped_start), size))
                         : std::nullopt;
    }
    auto* const handle = from_word<VkDeviceMemory>(object->memory);
    void* address = nullptr;
    if (reinterpret_cast<PFN_vkMapMemory>(device.next_function(device.handle, "vkMapMemory"))(
            device.handle, handle, start, size, 0, &address) != VK_SUCCESS) {
        return std::nullopt;
    }
    std::string bytes(static_cast<const char*>(address), size);
    reinterpret_cast<PFN_vkUnmapMemory>(device.next_function(device.handle, "vkUnmapMemory"))(device.handle,
                                                                                              handle);
    return bytes;
}

} // namespace glslinspect::recorder::vulkan
