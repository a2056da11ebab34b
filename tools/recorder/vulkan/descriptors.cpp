#include "vulkan/descriptors.hpp"

namespace glslinspect::recorder::vulkan {
namespace {

using capture::LayoutBinding;

std::optional<LayoutBinding::Type> block_type_of(VkDescriptorType type) {
    switch (type) {
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER:
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC: return LayoutBinding::Type::Uniform;
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC: return LayoutBinding::Type::Storage;
    default:
        return type > VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT ? std::optional(LayoutBinding::Type::Other)
                                                          : std::nullopt;
    }
}

bool is_buffer_type(VkDescriptorType type) {
    return block_type_of(type).value_or(LayoutBinding::Type::Other) != LayoutBinding::Type::Other;
}

/// Goes through consecutive descriptors. An update that passes the end of a binding goes on in the next.
class Cursor {
public:
    Cursor(DescriptorSet* set, std::uint32_t number, std::uint32_t element)
        : set_(set != nullptr && set->layout != nullptr ? set : nullptr),
          index_(set_ == nullptr ? 0 : set_->layout->index_of(number)), element_(element) {}

    /// Null for one that is not followed.
    Descriptor* next() {
        while (has_binding() && element_ >= binding().count) {
            element_ -= binding().count;
            ++index_;
        }
        const std::uint32_t element = element_++;
        return has_binding() && element < followed_elements(binding())
                   ? &set_->descriptors[set_->layout->places[index_].descriptor + element]
                   : nullptr;
    }

private:
    [[nodiscard]] const LayoutBinding& binding() const { return set_->layout->bindings[index_]; }
    [[nodiscard]] bool has_binding() const {
        return set_ != nullptr && index_ < set_->layout->bindings.size();
    }

    DescriptorSet* set_;
    std::size_t index_;
    std::uint32_t element_;
};

void write_buffers(const SetWriter& writer, Cursor cursor, std::uint32_t count, const char* infos,
                   std::size_t stride) {
    for (std::uint32_t i = 0; i < count; ++i) {
        Descriptor* const descriptor = cursor.next();
        if (descriptor == nullptr) {
            continue;
        }
        VkDescriptorBufferInfo info{};
        std::memcpy(&info, infos + i * stride, sizeof info);
        const BufferObject* const buffer = find(writer.device.buffers, key_of(info.buffer));
        if (buffer == nullptr) {
            *descriptor = {Descriptor::State::Unknown};
            continue;
        }
        *descriptor = {Descriptor::State::Written,
                       writer.call,
                       buffer->call,
                       key_of(info.buffer),
                       info.offset,
                       info.range,
                       buffer->size - std::min(buffer->size, info.offset)};
    }
}

void copy(Device& device, const VkCopyDescriptorSet& update) {
    Cursor from(device.sets.find(key_of(update.srcSet)), update.srcBinding, update.srcArrayElement);
    Cursor to(device.sets.find(key_of(update.dstSet)), update.dstBinding, update.dstArrayElement);
    for (std::uint32_t i = 0; i < update.descriptorCount; ++i) {
        const Descriptor* const source = from.next();
        if (Descriptor* const target = to.next()) {
            *target = source != nullptr ? *source : Descriptor{Descriptor::State::Unknown};
        }
    }
}

} // namespace

const SetLayout* make_set_layout(const Call& call, const Access& /*access*/) {
    const auto* const info = call.argument<const VkDescriptorSetLayoutCreateInfo*>(1);
    const auto* const flags = find_chained<VkDescriptorSetLayoutBindingFlagsCreateInfo>(
        info->pNext, VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO);
    constexpr VkFlags need_not_be_full =
        VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT | VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT;
    std::vector<LayoutBinding> bindings;
    for (std::uint32_t i = 0; i < info->bindingCount; ++i) {
        const VkDescriptorSetLayoutBinding& binding = info->pBindings[i];
        if (const std::optional<LayoutBinding::Type> type = block_type_of(binding.descriptorType);
            type && binding.descriptorCount > 0) {
            bindings.push_back({binding.binding, *type, binding.descriptorCount,
                                binding.descriptorType == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC ||
                                    binding.descriptorType == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC,
                                flags != nullptr && i < flags->bindingCount &&
                                    (flags->pBindingFlags[i] & need_not_be_full) != 0});
        }
    }
    std::ranges::sort(bindings, {}, &LayoutBinding::number);
    SetLayout layout{bindings};
    for (const LayoutBinding& binding : bindings) {
        layout.places.push_back(layout.end);
        layout.end.descriptor += followed_elements(binding);
        layout.end.dynamic_offset += binding.is_dynamic ? binding.count : 0;
    }
    return &call.device.distinct_set_layouts.try_emplace(wire::encode(bindings), std::move(layout))
                .first->second;
}

UpdateTemplate make_template(const Call& call, const Access& /*access*/) {
    const auto* const info = call.argument<const VkDescriptorUpdateTemplateCreateInfo*>(1);
    return {
        {info->pDescriptorUpdateEntries, info->pDescriptorUpdateEntries + info->descriptorUpdateEntryCount},
        info->pipelineBindPoint};
}

DescriptorSet empty_set(const SetLayout* layout) {
    return {layout, std::vector<Descriptor>(layout == nullptr ? 0 : layout->end.descriptor)};
}

Word allocate_sets(const Call& call) {
    const VkResult result = call.result();
    const auto* const info = call.argument<const VkDescriptorSetAllocateInfo*>(1);
    const Access access;
    for (std::uint32_t i = 0; result == VK_SUCCESS && i < info->descriptorSetCount; ++i) {
        const SetLayout* const* const layout = find(call.device.set_layouts, key_of(info->pSetLayouts[i]));
        call.device.sets.add(key_of(info->descriptorPool), call.argument<const Word*>(2)[i]) =
            empty_set(layout == nullptr ? nullptr : *layout);
    }
    return result;
}

Word free_sets(const Call& call) {
    for (const Access access; const Word set : call.array<Word>(2)) {
        call.device.sets.remove(call.words[1], set);
    }
    return call.forward();
}

Word empty_descriptor_pool(const Call& call) {
    if (const Access access; call.words[1] != 0) {
        call.device.sets.remove_pool(call.words[1]);
    }
    return call.forward();
}

void SetWriter::write(DescriptorSet& set, const VkWriteDescriptorSet& update) const {
    if (is_buffer_type(update.descriptorType)) {
        write_buffers(*this, {&set, update.dstBinding, update.dstArrayElement}, update.descriptorCount,
                      reinterpret_cast<const char*>(update.pBufferInfo), sizeof *update.pBufferInfo);
    }
}

void SetWriter::write(DescriptorSet& set, const UpdateTemplate& update, const char* data) const {
    for (const VkDescriptorUpdateTemplateEntry& entry : update.entries) {
        if (is_buffer_type(entry.descriptorType)) {
            write_buffers(*this, {&set, entry.dstBinding, entry.dstArrayElement}, entry.descriptorCount,
                          data + entry.offset, entry.stride);
        }
    }
}

Word update_sets(const Call& call) {
    {
        const Access access;
        const SetWriter writer{call.device, access.process.log.call_of(call, 0)};
        for (const VkWriteDescriptorSet& update : call.array<VkWriteDescriptorSet>(1)) {
            if (DescriptorSet* const set = call.device.sets.find(key_of(update.dstSet))) {
                writer.write(*set, update);
            }
        }
        for (const VkCopyDescriptorSet& update : call.array<VkCopyDescriptorSet>(3)) {
            copy(call.device, update);
        }
    }
    return call.forward();
}

Word update_set_with_template(const Call& call) {
    {
        const Access access;
        DescriptorSet* const set = call.device.sets.find(call.words[1]);
        if (const UpdateTemplate* const update = find(call.device.templates, call.words[2]);
            set != nullptr && update != nullptr) {
            SetWriter{call.device, access.process.log.call_of(call, call.words[2])}.write(
                *set, *update, call.argument<const char*>(3));
        }
    }
    return call.forward();
}

} // namespace glslinspect::recorder::vulkan
