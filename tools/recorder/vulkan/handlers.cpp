#include "vulkan/handlers.hpp"

#include "vulkan/commands.hpp"
#include "vulkan/descriptors.hpp"
#include "vulkan/memory.hpp"
#include "vulkan/pipelines.hpp"
#include "vulkan/submission.hpp"

namespace glslinspect::recorder::vulkan {
namespace {

using Row = std::pair<std::string_view, Handler>;

constexpr auto known_functions = std::to_array<Row>({
    {"vkAllocateMemory", create<&Device::memories, make_memory>},
    {"vkFreeMemory", destroy<&Device::memories>},
    {"vkMapMemory", map_memory},
    {"vkMapMemory2", map_memory_2},
    {"vkUnmapMemory", unmap_memory},
    {"vkUnmapMemory2", unmap_memory_2},
    {"vkCreateBuffer", create<&Device::buffers, make_buffer>},
    {"vkDestroyBuffer", destroy<&Device::buffers>},
    {"vkBindBufferMemory", bind_buffer_memory},
    {"vkBindBufferMemory2", bind_buffer_memories},
    {"vkCreateDescriptorSetLayout", create<&Device::set_layouts, make_set_layout>},
    {"vkDestroyDescriptorSetLayout", destroy<&Device::set_layouts>},
    {"vkCreateDescriptorUpdateTemplate", create<&Device::templates, make_template>},
    {"vkDestroyDescriptorUpdateTemplate", destroy<&Device::templates>},
    {"vkAllocateDescriptorSets", allocate_sets},
    {"vkFreeDescriptorSets", free_sets},
    {"vkResetDescriptorPool", empty_descriptor_pool},
    {"vkDestroyDescriptorPool", empty_descriptor_pool},
    {"vkUpdateDescriptorSets", update_sets},
    {"vkUpdateDescriptorSetWithTemplate", update_set_with_template},
    {"vkCreateShaderModule", create<&Device::modules, make_module>},
    {"vkDestroyShaderModule", destroy<&Device::modules>},
    {"vkCreatePipelineLayout", create<&Device::layouts, make_layout>},
    {"vkDestroyPipelineLayout", destroy<&Device::layouts>},
    {"vkCreateGraphicsPipelines", create_graphics_pipelines},
    {"vkCreateComputePipelines", create_compute_pipelines},
    {"vkDestroyPipeline", destroy<&Device::pipelines>},
    {"vkAllocateCommandBuffers", allocate_command_buffers},
    {"vkFreeCommandBuffers", free_command_buffers},
    {"vkDestroyCommandPool", destroy_command_pool},
    {"vkBeginCommandBuffer", begin_command_buffer},
    {"vkCmdBindPipeline", bind_pipeline},
    {"vkCmdBindDescriptorSets", bind_sets},
    {"vkCmdPushDescriptorSet", push_descriptors},
    {"vkCmdPushDescriptorSetWithTemplate", push_descriptors_with_template},
    {"vkCmdPushConstants", push_constants},
    {"vkCmdExecuteCommands", execute_commands},
    {"vkCmdDispatch", dispatch},
    {"vkCmdDispatchBase", dispatch},
    {"vkCmdDispatchIndirect", dispatch},
    {"vkQueueSubmit", submit},
    {"vkQueueSubmit2", submit_2},
    {"vkQueuePresent", present},
});

/// For all other commands, those of future extensions too. The first word that is in the name decides.
constexpr auto command_words = std::to_array<Row>({
    {"CmdDraw", draw},
    {"CmdDispatch", dispatch_unseen},
    {"CmdTraceRays", dispatch_unseen},
    {"CmdExecute", dispatch_unseen},
    {"CmdBindShaders", bind_unknown_shaders},
    {"CmdBindPipeline", bind_unknown_shaders},
    {"Descriptor", bind_unknown_data},
    {"Push", bind_unknown_data},
    {"Heap", bind_unknown_data},
});

} // namespace

Handler handler_for(std::string_view name) {
    if (name.ends_with("KHR") || name.ends_with("EXT")) {
        name.remove_suffix(3);
    }
    if (const auto* const known = std::ranges::find(known_functions, name, &Row::first);
        known != known_functions.end()) {
        return known->second;
    }
    const auto* const alike = std::ranges::find_if(
        command_words, [&](const Row& row) { return name.find(row.first) != std::string_view::npos; });
    return name.starts_with("vkCmd") && alike != command_words.end() ? alike->second : nullptr;
}

} // namespace glslinspect::recorder::vulkan
