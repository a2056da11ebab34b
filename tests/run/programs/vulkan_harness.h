/* A program around `dispatch`, on lavapipe. It prints the start of the buffer at set 0, binding 0. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan.h>

#define INFO(type, ...) {VK_STRUCTURE_TYPE_##type, __VA_ARGS__}
#define LOADED(name) ((PFN_##name)vkGetDeviceProcAddr(device, #name))
#define COMPUTE VK_PIPELINE_BIND_POINT_COMPUTE
#define GRAPHICS VK_PIPELINE_BIND_POINT_GRAPHICS
#define UNIFORM VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER
#define DYNAMIC VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC
#define STORAGE VK_DESCRIPTOR_TYPE_STORAGE_BUFFER

void dispatch(VkCommandBuffer commands);

static VkDevice device;
static VkQueue queue;
static VkDescriptorPool descriptor_pool;
static VkDescriptorSetLayout set_layout;
static VkDescriptorSet set;
static VkPipelineLayout layout;
static VkDeviceMemory last_memory;

static VkBuffer make_buffer(VkDeviceSize size, const void* data) {
    VkBufferCreateInfo info = INFO(BUFFER_CREATE_INFO, .size = size, .usage = 0xB0);
    VkBuffer buffer;
    vkCreateBuffer(device, &info, NULL, &buffer);
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device, buffer, &needs);
    VkMemoryAllocateInfo allocation = INFO(MEMORY_ALLOCATE_INFO, .allocationSize = needs.size + 256);
    vkAllocateMemory(device, &allocation, NULL, &last_memory);
    vkBindBufferMemory(device, buffer, last_memory, 256);
    void* bytes;
    vkMapMemory(device, last_memory, 256, size, 0, &bytes);
    data ? memcpy(bytes, data, size) : memset(bytes, 0, size);
    vkUnmapMemory(device, last_memory);
    return buffer;
}

/* Bindings 0 and 2, each with `count` descriptors. */
static VkDescriptorSetLayout make_set_layout(VkDescriptorType type, uint32_t count, VkFlags flags, VkFlags binding_flags) {
    VkDescriptorSetLayoutBinding bindings[] = {{2, type, count, VK_SHADER_STAGE_ALL}, {0, type, count, VK_SHADER_STAGE_ALL}};
    VkDescriptorSetLayoutBindingFlagsCreateInfo more =
        INFO(DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, NULL, 2, (VkFlags[]){binding_flags, binding_flags});
    VkDescriptorSetLayoutCreateInfo info = INFO(DESCRIPTOR_SET_LAYOUT_CREATE_INFO, binding_flags ? &more : NULL, flags, 2, bindings);
    VkDescriptorSetLayout made;
    vkCreateDescriptorSetLayout(device, &info, NULL, &made);
    return made;
}

static VkPipelineLayout make_layout(VkDescriptorSetLayout second, uint32_t range_count, const VkPushConstantRange* ranges) {
    VkPipelineLayoutCreateInfo info = INFO(PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, second ? 2 : 1,
                                           (VkDescriptorSetLayout[]){set_layout, second}, range_count, ranges);
    VkPipelineLayout made;
    vkCreatePipelineLayout(device, &info, NULL, &made);
    return made;
}

static VkDescriptorSet make_set(VkDescriptorSetLayout of) {
    VkDescriptorSetAllocateInfo info = INFO(DESCRIPTOR_SET_ALLOCATE_INFO, NULL, descriptor_pool, 1, &of);
    VkDescriptorSet made;
    vkAllocateDescriptorSets(device, &info, &made);
    return made;
}

#define WRITE(to, binding, type, ...)                                                                                  \
    &(VkWriteDescriptorSet)INFO(WRITE_DESCRIPTOR_SET, NULL, to, binding, 0,                                            \
        sizeof((VkDescriptorBufferInfo[]){__VA_ARGS__}) / sizeof(VkDescriptorBufferInfo), type, NULL, (VkDescriptorBufferInfo[]){__VA_ARGS__})
#define UPDATE(...) vkUpdateDescriptorSets(device, 1, WRITE(__VA_ARGS__), 0, NULL)

static VkPipelineShaderStageCreateInfo load_stage(VkShaderStageFlagBits stage, const char* path, const VkSpecializationInfo* values) {
    static uint32_t words[1 << 14];
    FILE* file = fopen(path, "rb");
    if (!file) exit(3);
    VkShaderModuleCreateInfo info = INFO(SHADER_MODULE_CREATE_INFO, NULL, 0, fread(words, 1, sizeof words, file), words);
    fclose(file);
    VkShaderModule module;
    vkCreateShaderModule(device, &info, NULL, &module);
    return (VkPipelineShaderStageCreateInfo)INFO(PIPELINE_SHADER_STAGE_CREATE_INFO, NULL, 0, stage, module, "main", values);
}

static VkPipeline make_pipeline(VkPipelineLayout with, const VkSpecializationInfo* values) {
    VkComputePipelineCreateInfo info =
        INFO(COMPUTE_PIPELINE_CREATE_INFO, NULL, 0, load_stage(VK_SHADER_STAGE_COMPUTE_BIT, "a.comp.spv", values), with);
    VkPipeline made;
    if (vkCreateComputePipelines(device, NULL, 1, &info, NULL, &made)) exit(3);
    vkDestroyShaderModule(device, info.stage.module, NULL);
    return made;
}

/* Location 0 has `format`, or no attribute for 0, or a dynamic one for -1. With $LIBRARIES it is linked from four parts. */
static VkPipeline make_graphics(VkPipelineLayout with, int format) {
    VkPipelineShaderStageCreateInfo stages[] = {load_stage(VK_SHADER_STAGE_VERTEX_BIT, "a.vert.spv", NULL),
                                                load_stage(VK_SHADER_STAGE_FRAGMENT_BIT, "a.frag.spv", NULL)};
    VkPipelineVertexInputStateCreateInfo input = INFO(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, NULL, 0, 1,
        &(VkVertexInputBindingDescription){0, 16}, format != 0, &(VkVertexInputAttributeDescription){0, 0, format});
    VkPipelineRenderingCreateInfo rendering = INFO(PIPELINE_RENDERING_CREATE_INFO);
    VkGraphicsPipelineCreateInfo info = INFO(GRAPHICS_PIPELINE_CREATE_INFO, &rendering, 0, 2, stages, format < 0 ? NULL : &input,
        &(VkPipelineInputAssemblyStateCreateInfo)INFO(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST), NULL,
        &(VkPipelineViewportStateCreateInfo)INFO(PIPELINE_VIEWPORT_STATE_CREATE_INFO, NULL, 0, 1, &(VkViewport){0, 0, 4, 4}, 1, &(VkRect2D){{0}, {4, 4}}),
        &(VkPipelineRasterizationStateCreateInfo)INFO(PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1),
        &(VkPipelineMultisampleStateCreateInfo)INFO(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, .rasterizationSamples = 1),
        &(VkPipelineDepthStencilStateCreateInfo)INFO(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO),
        &(VkPipelineColorBlendStateCreateInfo)INFO(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO),
        &(VkPipelineDynamicStateCreateInfo)INFO(PIPELINE_DYNAMIC_STATE_CREATE_INFO, NULL, 0, format < 0, &(VkDynamicState){VK_DYNAMIC_STATE_VERTEX_INPUT_EXT}),
        with);
    VkPipeline made, parts[4];
    VkPipelineLibraryCreateInfoKHR libraries = INFO(PIPELINE_LIBRARY_CREATE_INFO_KHR, NULL, 4, parts);
    if (getenv("LIBRARIES")) {
        for (int i = 0; i < 4; ++i) {
            VkGraphicsPipelineLibraryCreateInfoEXT subset = INFO(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, &rendering, 1 << i);
            VkGraphicsPipelineCreateInfo part = info;
            part.pNext = &subset;
            part.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
            part.stageCount = i == 1 || i == 2;
            part.pStages = &stages[i == 2];
            if (vkCreateGraphicsPipelines(device, NULL, 1, &part, NULL, &parts[i])) exit(3);
        }
        info = (VkGraphicsPipelineCreateInfo)INFO(GRAPHICS_PIPELINE_CREATE_INFO, &libraries, .layout = with);
    }
    if (vkCreateGraphicsPipelines(device, NULL, 1, &info, NULL, &made)) exit(3);
    return made;
}

static void begin_drawing(VkCommandBuffer commands, VkPipeline pipeline) {
    vkCmdBeginRendering(commands, &(VkRenderingInfo)INFO(RENDERING_INFO, NULL, 0, {{0}, {4, 4}}, 1));
    vkCmdBindPipeline(commands, GRAPHICS, pipeline);
    vkCmdBindVertexBuffers(commands, 0, 1, &(VkBuffer){make_buffer(64, NULL)}, &(VkDeviceSize){0});
}

static void begin(VkCommandBuffer commands) {
    VkCommandBufferInheritanceInfo inheritance = INFO(COMMAND_BUFFER_INHERITANCE_INFO);
    vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo)INFO(COMMAND_BUFFER_BEGIN_INFO, NULL, 0, &inheritance));
}

static VkCommandBuffer make_commands(VkCommandBufferLevel level) {
    VkCommandPool pool;
    vkCreateCommandPool(device, &(VkCommandPoolCreateInfo)INFO(COMMAND_POOL_CREATE_INFO, .flags = 2), NULL, &pool);
    VkCommandBuffer commands;
    vkAllocateCommandBuffers(device, &(VkCommandBufferAllocateInfo)INFO(COMMAND_BUFFER_ALLOCATE_INFO, NULL, pool, level, 1), &commands);
    begin(commands);
    return commands;
}

static void submit(VkCommandBuffer commands) {
    vkEndCommandBuffer(commands);
    vkQueueSubmit(queue, 1, &(VkSubmitInfo)INFO(SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands), NULL);
    vkQueueWaitIdle(queue);
    begin(commands);
}

static void open_device(void) {
    VkApplicationInfo application = INFO(APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3);
    VkInstance instance;
    if (vkCreateInstance(&(VkInstanceCreateInfo)INFO(INSTANCE_CREATE_INFO, NULL, 0, &application), NULL, &instance)) exit(3);
    VkPhysicalDevice all[16];
    uint32_t count = 16;
    vkEnumeratePhysicalDevices(instance, &count, all);
    VkPhysicalDeviceProperties properties = {0};
    while (properties.deviceType != VK_PHYSICAL_DEVICE_TYPE_CPU) {
        if (count == 0) exit(3);
        vkGetPhysicalDeviceProperties(all[--count], &properties);
    }
    const char* extensions[] = {"VK_KHR_push_descriptor", "VK_KHR_pipeline_library", "VK_EXT_graphics_pipeline_library", "VK_EXT_vertex_input_dynamic_state"};
    VkPhysicalDeviceVulkan13Features newer = INFO(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES);
    VkPhysicalDeviceFeatures2 features = INFO(PHYSICAL_DEVICE_FEATURES_2, &newer);
    vkGetPhysicalDeviceFeatures2(all[count], &features);
    VkDeviceQueueCreateInfo queues = INFO(DEVICE_QUEUE_CREATE_INFO, NULL, 0, 0, 1, &(float){1});
    if (vkCreateDevice(all[count], &(VkDeviceCreateInfo)INFO(DEVICE_CREATE_INFO, &features, 0, 1, &queues, 0, NULL, 4, extensions), NULL, &device)) exit(3);
    vkGetDeviceQueue(device, 0, 0, &queue);
}

int main(void) {
    open_device();
    VkDescriptorPoolSize sizes[] = {{UNIFORM, 256}, {DYNAMIC, 256}, {STORAGE, 256}};
    vkCreateDescriptorPool(device, &(VkDescriptorPoolCreateInfo)INFO(DESCRIPTOR_POOL_CREATE_INFO, NULL, 1, 64, 3, sizes), NULL, &descriptor_pool);
    set_layout = make_set_layout(STORAGE, 1, 0, 0);
    layout = make_layout(NULL, 0, NULL);
    set = make_set(set_layout);
    UPDATE(set, 0, STORAGE, {make_buffer(256, NULL), 0, VK_WHOLE_SIZE});
    VkDeviceMemory result = last_memory;
    VkCommandBuffer commands = make_commands(VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    dispatch(commands);
    submit(commands);
    float* values;
    vkMapMemory(device, result, 256, 16, 0, (void**)&values);
    printf("result %g %g %g %g\n", values[0], values[1], values[2], values[3]);
    return 0;
}
