// The layer's interface to Vulkan's loader, as the loader's LoaderLayerInterface.md specifies it.
#include "vulkan/handlers.hpp"

#include <atomic>

namespace glslinspect::recorder::vulkan {
namespace {

struct Negotiation {
    std::int32_t type;
    void* next;
    std::uint32_t version;
    PFN_vkGetInstanceProcAddr instance_function;
    PFN_vkGetDeviceProcAddr device_function;
    void* physical_device_function;
};

struct LayerLink {
    LayerLink* next;
    PFN_vkGetInstanceProcAddr instance_function;
    PFN_vkGetDeviceProcAddr device_function; ///< only in a device's chain
};

struct LoaderInfo {
    VkStructureType type;
    const void* next;
    std::int32_t purpose; ///< 0 if it has the link
    LayerLink* link;
};

/// Gives the next layer's functions, and moves the chain on for it.
LayerLink take_link(const void* next, VkStructureType type) {
    const auto* info = find_chained<LoaderInfo>(next, type);
    while (info->purpose != 0) {
        info = find_chained<LoaderInfo>(info->next, type);
    }
    const LayerLink link = *info->link;
    const_cast<LoaderInfo*>(info)->link = link.next;
    return link;
}

/// The loader's dispatch table, which an instance or a device shares with its objects.
const void* table_of(const void* handle) {
    return *static_cast<const void* const*>(handle);
}

constexpr std::size_t max_watched = 160;

/// The watched functions, in the order in which they were first asked for.
struct Watched {
    std::array<char, 96> name{};
    Handler handler = nullptr;
};
std::array<Watched, max_watched> watched;

struct Instance {
    VkInstance handle = nullptr;
    PFN_vkGetInstanceProcAddr next_function = nullptr;
    bool is_watched = false;
};

/// They are reused but never freed, so that calls find theirs without a lock.
struct DeviceEntry {
    DeviceEntry* next = nullptr;
    std::atomic<const void*> table;
    bool is_watched = false;
    std::array<std::atomic<void*>, max_watched> real;
    Device device;
};

std::mutex registration; ///< for changes to all of these

std::atomic<DeviceEntry*> devices;

/// Never destroyed, since a program may use Vulkan while it exits.
std::map<const void*, Instance>& instances() {
    static auto* const all = new std::map<const void*, Instance>;
    return *all;
}

DeviceEntry* entry_with(const void* table) {
    DeviceEntry* entry = devices;
    while (entry != nullptr && entry->table != table) {
        entry = entry->next;
    }
    return entry;
}

/// It is empty until its creation has ended.
Instance instance_of(const void* handle) {
    const std::lock_guard lock(registration);
    return instances()[table_of(handle)];
}

template <std::size_t Number, class... Words>
Word stand_in(Word first, Words... rest) {
    DeviceEntry& entry = *entry_with(table_of(from_word<const void*>(first)));
    const Call call{
        {{watched[Number].name.data(), __builtin_return_address(0)}, entry.real[Number], {first, rest...}},
        entry.device};
    return watched[Number].handler(call);
}

template <std::size_t... Numbers>
constexpr auto make_stand_ins(std::index_sequence<Numbers...> /*all*/) {
    return std::array{stand_in<Numbers, Word, Word, Word, Word, Word, Word, Word, Word, Word, Word, Word,
                               Word, Word, Word, Word>...};
}

constexpr auto stand_ins = make_stand_ins(std::make_index_sequence<max_watched>());

void destroy_device(VkDevice handle, const VkAllocationCallbacks* allocator) {
    if (handle == nullptr) {
        return;
    }
    DeviceEntry& entry = *entry_with(table_of(handle));
    const auto next =
        reinterpret_cast<PFN_vkDestroyDevice>(entry.device.next_function(handle, "vkDestroyDevice"));
    entry.device = {};
    entry.table = nullptr;
    next(handle, allocator);
}

PFN_vkVoidFunction device_function(VkDevice handle, const char* text) {
    const std::string_view name = text;
    if (name == "vkGetDeviceProcAddr" || name == "vkDestroyDevice") {
        return name == "vkDestroyDevice" ? reinterpret_cast<PFN_vkVoidFunction>(destroy_device)
                                         : reinterpret_cast<PFN_vkVoidFunction>(device_function);
    }
    DeviceEntry& entry = *entry_with(table_of(handle));
    const PFN_vkVoidFunction real = entry.device.next_function(handle, text);
    const Handler handler = real != nullptr && entry.is_watched ? handler_for(name) : nullptr;
    const std::lock_guard lock(registration);
    for (std::size_t i = 0; handler != nullptr && i < max_watched; ++i) {
        Watched& function = watched[i];
        if (function.handler == nullptr) {
            name.copy(function.name.data(), function.name.size() - 1);
            function.handler = handler;
        }
        if (function.name.data() == name) {
            entry.real[i] = reinterpret_cast<void*>(real);
            return reinterpret_cast<PFN_vkVoidFunction>(stand_ins[i]);
        }
    }
    return real;
}

void describe_device(const Instance& instance, VkPhysicalDevice physical, const VkDeviceCreateInfo& info,
                     Device& device) {
    reinterpret_cast<PFN_vkGetPhysicalDeviceMemoryProperties>(instance.next_function(
        instance.handle, "vkGetPhysicalDeviceMemoryProperties"))(physical, &device.memory_properties);
    VkPhysicalDeviceProperties properties{};
    reinterpret_cast<PFN_vkGetPhysicalDeviceProperties>(
        instance.next_function(instance.handle, "vkGetPhysicalDeviceProperties"))(physical, &properties);
    device.alignments = {std::max<std::uint64_t>(properties.limits.minUniformBufferOffsetAlignment, 1),
                         std::max<std::uint64_t>(properties.limits.minStorageBufferOffsetAlignment, 1)};
    for (const std::string_view extension :
         std::span(info.ppEnabledExtensionNames, info.enabledExtensionCount)) {
        device.has_default_attributes |=
            extension == "VK_KHR_maintenance9" || extension == "VK_EXT_vertex_attribute_robustness";
        device.has_inheritance |= extension == "VK_NV_command_buffer_inheritance";
    }
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info,
                       const VkAllocationCallbacks* allocator, VkDevice* handle) {
    const Instance instance = instance_of(physical);
    const LayerLink link = take_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    const VkResult result = reinterpret_cast<PFN_vkCreateDevice>(
        link.instance_function(instance.handle, "vkCreateDevice"))(physical, info, allocator, handle);
    if (result == VK_SUCCESS) {
        Device device{*handle, link.device_function};
        if (instance.is_watched) {
            describe_device(instance, physical, *info, device);
        }
        const std::lock_guard lock(registration);
        DeviceEntry* entry = entry_with(nullptr);
        if (entry == nullptr) {
            devices = entry = new DeviceEntry{devices};
        }
        entry->is_watched = instance.is_watched;
        entry->device = std::move(device);
        entry->table = table_of(*handle);
    }
    return result;
}

/// These carry out OpenGL calls, which are watched themselves.
bool implements_opengl(const VkApplicationInfo* application) {
    const std::string_view engine =
        application != nullptr && application->pEngineName != nullptr ? application->pEngineName : "";
    return engine == "mesa zink" || engine == "ANGLE";
}

VkResult create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator,
                         VkInstance* handle) {
    const PFN_vkGetInstanceProcAddr next =
        take_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO).instance_function;
    const VkResult result =
        reinterpret_cast<PFN_vkCreateInstance>(next(nullptr, "vkCreateInstance"))(info, allocator, handle);
    if (result == VK_SUCCESS) {
        const bool is_watched = !implements_opengl(info->pApplicationInfo) && Access().is_recording();
        const std::lock_guard lock(registration);
        instances()[table_of(*handle)] = {*handle, next, is_watched};
    }
    return result;
}

PFN_vkVoidFunction instance_function(VkInstance handle, const char* name) {
    using Function = PFN_vkVoidFunction;
    for (const auto& [own_name, function] :
         {std::pair<std::string_view, Function>("vkGetInstanceProcAddr",
                                                reinterpret_cast<Function>(instance_function)),
          {"vkGetDeviceProcAddr", reinterpret_cast<Function>(device_function)},
          {"vkCreateInstance", reinterpret_cast<Function>(create_instance)},
          {"vkCreateDevice", reinterpret_cast<Function>(create_device)}}) {
        if (own_name == name) {
            return function;
        }
    }
    const PFN_vkGetInstanceProcAddr next = handle == nullptr ? nullptr : instance_of(handle).next_function;
    return next == nullptr ? nullptr : next(handle, name);
}

} // namespace

/// The manifest gives the loader this name, so that the library exports none of Vulkan's.
extern "C" VkResult glslinspect_negotiate_layer(void* offer) {
    Negotiation& negotiation = *static_cast<Negotiation*>(offer);
    if (negotiation.version < 2) {
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    negotiation = {negotiation.type, negotiation.next, 2, instance_function, device_function, nullptr};
    return VK_SUCCESS;
}

} // namespace glslinspect::recorder::vulkan
