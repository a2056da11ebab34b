#pragma once

#include "vulkan/objects.hpp"

namespace glslinspect::recorder::vulkan {

const SetLayout* make_set_layout(const Call& call, const Access& access);
UpdateTemplate make_template(const Call& call, const Access& access);
Word allocate_sets(const Call& call);
Word free_sets(const Call& call);
Word empty_descriptor_pool(const Call& call);
Word update_sets(const Call& call);
Word update_set_with_template(const Call& call);

/// Carries out the writes of one call, in a set that is allocated or pushed.
struct SetWriter {
    Device& device;

    EventId call = 0;

    void write(DescriptorSet& set, const VkWriteDescriptorSet& update) const;
    void write(DescriptorSet& set, const UpdateTemplate& update, const char* data) const;
};

DescriptorSet empty_set(const SetLayout* layout);

} // namespace glslinspect::recorder::vulkan
