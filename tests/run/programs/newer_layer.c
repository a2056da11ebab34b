/* A Vulkan layer that adds a command, as an extension of the future would. */
#include <string.h>
#include <vulkan/vk_layer.h>

static PFN_vkGetInstanceProcAddr next_instance_function;
static PFN_vkGetDeviceProcAddr next_device_function;

static VkResult create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator, VkInstance* made) {
    VkLayerInstanceCreateInfo* chain = (void*)info->pNext;
    while (chain->sType != VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO || chain->function != VK_LAYER_LINK_INFO) {
        chain = (void*)chain->pNext;
    }
    next_instance_function = chain->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    chain->u.pLayerInfo = chain->u.pLayerInfo->pNext;
    return ((PFN_vkCreateInstance)next_instance_function(NULL, "vkCreateInstance"))(info, allocator, made);
}

static VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info, const VkAllocationCallbacks* allocator,
                              VkDevice* made) {
    VkLayerDeviceCreateInfo* chain = (void*)info->pNext;
    while (chain->sType != VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO || chain->function != VK_LAYER_LINK_INFO) {
        chain = (void*)chain->pNext;
    }
    const VkLayerDeviceLink link = *chain->u.pLayerInfo;
    next_device_function = link.pfnNextGetDeviceProcAddr;
    chain->u.pLayerInfo = link.pNext;
    return ((PFN_vkCreateDevice)link.pfnNextGetInstanceProcAddr(NULL, "vkCreateDevice"))(physical, info, allocator, made);
}

static void do_nothing(void) {}

PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
    return strstr(name, "FUTURE") ? do_nothing : next_device_function(device, name);
}

PFN_vkVoidFunction instance_function(VkInstance instance, const char* name) {
    return strcmp(name, "vkCreateInstance") == 0 ? (PFN_vkVoidFunction)create_instance
           : strcmp(name, "vkCreateDevice") == 0 ? (PFN_vkVoidFunction)create_device
                                                 : next_instance_function(instance, name);
}
