#include "vulkan/commands.hpp"

#include "vulkan/descriptors.hpp"

#include <atomic>

namespace glslinspect::recorder::vulkan {
namespace {

/// Changes whenever a command buffer is made, which may have the handle of an earlier one.
std::atomic<std::uint64_t> allocations;

thread_local struct {
    Word handle = 0;
    std::uint64_t allocations = 0;
    CommandBuffer* buffer = nullptr;
} last_recorded;

/// Gives `add` the command buffer of a call, and then forwards it. The program keeps other threads away from
/// that buffer, so most calls take no lock.
template <class Add>
Word record(const Call& call, Add add) {
    if (last_recorded.handle != call.words[0] || last_recorded.allocations != allocations) {
        const Access access;
        last_recorded = {call.words[0], allocations, call.device.command_buffers.find(call.words[0])};
    }
    if (last_recorded.buffer != nullptr) {
        add(*last_recorded.buffer);
    }
    return call.forward();
}

KnownCall& find_call(const Call& call, CommandBuffer& buffer, Word key) {
    return buffer.recent_calls.find(
        call, key, [&]() -> KnownCall& { return Access().process.log.find_call(call, key); });
}

EventId id_of(const Call& call, CommandBuffer& buffer, Word key) {
    return find_call(call, buffer, key).id;
}

template <class Element>
std::uint32_t add_data(CommandBuffer& buffer, std::span<const Element> elements) {
    const auto start = static_cast<std::uint32_t>(buffer.data.size());
    buffer.data.append(reinterpret_cast<const char*>(elements.data()), elements.size_bytes());
    return start;
}

/// A push changes only the descriptors that it writes.
template <class Write>
void push_set(const Call& call, CommandBuffer& buffer, std::uint32_t point, Write write) {
    const auto number = call.argument<std::uint32_t>(3);
    const LayoutObject* const layout = find(call.device.layouts, call.words[2]);
    if (point >= command::bind_points || layout == nullptr || number >= layout->sets.size()) {
        return;
    }
    DescriptorSet& set = buffer.pushed_sets[point];
    if (set.layout != layout->sets[number]) {
        set = empty_set(layout->sets[number]);
    }
    const EventId id = write(set);
    buffer.commands.emplace_back(command::PushDescriptors{
        id, point, number, static_cast<std::uint32_t>(buffer.pushed_descriptors.size()), set.layout});
    std::ranges::copy(set.descriptors, std::back_inserter(buffer.pushed_descriptors));
}

Word record_work(const Call& call, std::uint32_t point, bool is_dispatch) {
    return record(call, [&](CommandBuffer& buffer) {
        buffer.commands.emplace_back(
            command::Draw{id_of(call, buffer, buffer.last_pipeline), point, is_dispatch});
    });
}

Word record_unknown(const Call& call, bool replaces_pipelines) {
    return record(call, [&](CommandBuffer& buffer) {
        buffer.commands.emplace_back(command::Unfollowed{call.name, replaces_pipelines});
    });
}

} // namespace

Word allocate_command_buffers(const Call& call) {
    const VkResult result = call.result();
    const auto* const info = call.argument<const VkCommandBufferAllocateInfo*>(1);
    const Access access;
    for (std::uint32_t i = 0; result == VK_SUCCESS && i < info->commandBufferCount; ++i) {
        call.device.command_buffers.add(key_of(info->commandPool), call.argument<const Word*>(2)[i]);
    }
    ++allocations;
    return result;
}

Word free_command_buffers(const Call& call) {
    for (const Access access; const Word buffer : call.array<Word>(2)) {
        call.device.command_buffers.remove(call.words[1], buffer);
    }
    return call.forward();
}

Word destroy_command_pool(const Call& call) {
    if (const Access access; call.words[1] != 0) {
        call.device.command_buffers.remove_pool(call.words[1]);
    }
    return call.forward();
}

Word begin_command_buffer(const Call& call) {
    return record(call, [](CommandBuffer& buffer) {
        buffer.commands.clear();
        buffer.data.clear();
        buffer.pushed_descriptors.clear();
        buffer.pushed_sets = {};
        buffer.last_pipeline = 0;
    });
}

Word bind_pipeline(const Call& call) {
    return record(call, [&](CommandBuffer& buffer) {
        buffer.last_pipeline = call.words[2];
        if (const auto point = call.argument<std::uint32_t>(1); point < command::bind_points) {
            buffer.commands.emplace_back(command::BindPipeline{point, call.words[2]});
        }
    });
}

Word bind_sets(const Call& call) {
    return record(call, [&](CommandBuffer& buffer) {
        if (const auto point = call.argument<std::uint32_t>(1); point < command::bind_points) {
            buffer.commands.emplace_back(
                command::BindSets{id_of(call, buffer, call.words[2]), point, call.argument<std::uint32_t>(3),
                                  call.argument<std::uint32_t>(4), call.argument<std::uint32_t>(6),
                                  add_data(buffer, call.array<Word>(4))});
            add_data(buffer, call.array<std::uint32_t>(6));
        }
    });
}

Word push_descriptors(const Call& call) {
    return record(call, [&](CommandBuffer& buffer) {
        const SetWriter writer{call.device, id_of(call, buffer, call.words[2])};
        const Access access;
        push_set(call, buffer, call.argument<std::uint32_t>(1), [&](DescriptorSet& set) {
            for (const VkWriteDescriptorSet& update : call.array<VkWriteDescriptorSet>(4)) {
                writer.write(set, update);
            }
            return writer.call;
        });
    });
}

Word push_descriptors_with_template(const Call& call) {
    return record(call, [&](CommandBuffer& buffer) {
        const SetWriter writer{call.device, id_of(call, buffer, call.words[2])};
        const Access access;
        if (const UpdateTemplate* const update = find(call.device.templates, call.words[1])) {
            push_set(call, buffer, update->point, [&](DescriptorSet& set) {
                writer.write(set, *update, call.argument<const char*>(4));
                return writer.call;
            });
        }
    });
}

Word push_constants(const Call& call) {
    return record(call, [&](CommandBuffer& buffer) {
        const std::span<const char> bytes = call.array<char>(4);
        const auto start = call.argument<std::uint32_t>(3);
        if (const auto end = static_cast<std::uint32_t>(start + bytes.size()); start < end) {
            KnownCall& known = find_call(call, buffer, call.words[1] + start + (Word{end} << 32U));
            const std::optional<EventId> upload = known.find_upload(call.words[5], bytes.size());
            buffer.commands.emplace_back(command::PushConstants{
                known.id,
                {call.argument<std::uint32_t>(2), start, end},
                add_data(buffer, bytes),
                upload ? *upload : Access().process.log.upload_of(known, call, call.words[5], bytes.size())});
        }
    });
}

Word execute_commands(const Call& call) {
    return record(call, [&](CommandBuffer& buffer) {
        for (const Word secondary : call.array<Word>(1)) {
            buffer.commands.emplace_back(command::Execute{secondary});
        }
    });
}

Word draw(const Call& call) {
    return record_work(call, VK_PIPELINE_BIND_POINT_GRAPHICS, false);
}

Word dispatch(const Call& call) {
    return record_work(call, VK_PIPELINE_BIND_POINT_COMPUTE, true);
}

Word dispatch_unseen(const Call& call) {
    return record_work(call, command::bind_points, true);
}

Word bind_unknown_data(const Call& call) {
    return record_unknown(call, false);
}

Word bind_unknown_shaders(const Call& call) {
    return record_unknown(call, true);
}

} // namespace glslinspect::recorder::vulkan
