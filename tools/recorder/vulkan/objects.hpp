// What the layer keeps of a device's objects. All of it is under the process's lock, but for a command buffer
// that is being recorded.
#pragma once

#include "state.hpp"

#include <span>
#include <unordered_set>
#include <variant>

#include <glad/vulkan.h>

namespace glslinspect::recorder::vulkan {

struct Memory {
    bool is_host_visible = false;
    const char* mapped = nullptr; ///< where the program has mapped `mapped_start`
    std::uint64_t mapped_start = 0;
    std::uint64_t mapped_size = 0; ///< or VK_WHOLE_SIZE
};

struct BufferObject {
    EventId call = 0;
    std::uint64_t size = 0;
    Word memory = 0;
    std::uint64_t memory_offset = 0;
};

struct Descriptor {
    enum class State : std::uint8_t {
        Unwritten,
        Written,
        Unknown, ///< null, or from a buffer or a descriptor that is not followed
    };

    State state = State::Unwritten;
    EventId call = 0;
    EventId buffer_call = 0;
    Word buffer = 0;
    std::uint64_t offset = 0;
    std::uint64_t range = 0; ///< or VK_WHOLE_SIZE
    std::uint64_t rest = 0;  ///< of the buffer, from `offset`
};

/// Those with the same bindings are one, which is never freed.
struct SetLayout {
    struct Place {
        std::uint32_t descriptor = 0; ///< the binding's first, among the set's
        std::uint32_t dynamic_offset = 0;
    };

    std::vector<capture::LayoutBinding> bindings; ///< by number
    std::vector<Place> places;                    ///< one for each
    Place end;

    /// The number of bindings if there is none.
    [[nodiscard]] std::size_t index_of(std::uint32_t number) const {
        return std::ranges::find(bindings, number, &capture::LayoutBinding::number) - bindings.begin();
    }
};

inline std::uint32_t followed_elements(const capture::LayoutBinding& binding) {
    return binding.type == capture::LayoutBinding::Type::Other
               ? 0
               : std::min(binding.count, capture::max_followed_elements);
}

struct DescriptorSet {
    const SetLayout* layout = nullptr; ///< null if it is not known
    std::vector<Descriptor> descriptors;
};

struct UpdateTemplate {
    std::vector<VkDescriptorUpdateTemplateEntry> entries;
    VkPipelineBindPoint point = VK_PIPELINE_BIND_POINT_GRAPHICS;
};

struct LayoutObject {
    EventId call = 0;
    std::vector<const SetLayout*> sets; ///< null where one is left out
    std::vector<capture::PushRange> push_ranges;
};

/// What one call in the program has drawn with one pipeline. The counts are those since the last submission.
struct DrawHistory {
    struct Smallest {
        bool is_known = false;
        capture::DescriptorUse use;
        std::uint64_t count = 0;
    };

    capture::Draw draw;
    std::uint64_t count = 0;
    std::vector<Smallest> descriptors; ///< those of the pipeline's sets, in order
    std::vector<std::pair<capture::PushUse, std::uint64_t>> pushes;
};

/// Those that were made alike are one, which is never freed.
struct PipelineHistory {
    EventId program = 0;
    std::optional<LayoutObject> layout;
    std::unordered_map<EventId, DrawHistory> draws; ///< by call
    bool has_values = false;
};

/// A pipeline, or a library with some of its parts.
struct PipelineObject {
    capture::Program program;
    std::optional<std::vector<capture::VertexAttribute>> attributes;
    std::optional<LayoutObject> layout;
    PipelineHistory* history = nullptr; ///< null for a library
};

/// The commands that matter to what shaders read. Descriptors may still change after these are recorded.
namespace command {

/// Graphics and compute. The state of other bind points is not followed.
inline constexpr std::size_t bind_points = 2;

struct BindPipeline {
    std::uint32_t point = 0;
    Word pipeline = 0;
};

struct BindSets {
    EventId call = 0;
    std::uint32_t point = 0;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    std::uint32_t offset_count = 0;
    std::uint32_t data =
        0; ///< where the handles are in the command buffer's data, and then the dynamic offsets
};

struct PushDescriptors {
    EventId call = 0;
    std::uint32_t point = 0;
    std::uint32_t set = 0;
    std::uint32_t descriptors = 0; ///< where all those of the set are in the command buffer's
    const SetLayout* layout = nullptr;
};

struct PushConstants {
    EventId call = 0;
    capture::PushRange range;
    std::uint32_t data = 0;
    EventId upload = 0;
};

struct Draw {
    EventId call = 0;
    std::uint32_t point = 0;
    bool is_dispatch = false;
};

struct Execute {
    Word secondary = 0;
};

struct Unfollowed {
    const char* function = nullptr;
    bool replaces_pipelines = false;
};

using Any = std::variant<BindPipeline, BindSets, PushDescriptors, PushConstants, Draw, Execute, Unfollowed>;

} // namespace command

struct CommandBuffer {
    std::vector<command::Any> commands;
    std::string data;
    std::vector<Descriptor> pushed_descriptors;
    std::array<DescriptorSet, command::bind_points> pushed_sets; ///< as the last push left them
    Word last_pipeline = 0;
    RecentCalls<64> recent_calls;
};

/// Objects that are freed with their pool.
template <class Object>
class Pooled {
public:
    Object& add(Word pool, Word handle) {
        pools_[pool].insert(handle);
        return objects_[handle] = {};
    }

    void remove(Word pool, Word handle) {
        pools_[pool].erase(handle);
        objects_.erase(handle);
    }

    void remove_pool(Word pool) {
        for (const Word handle : pools_[pool]) {
            objects_.erase(handle);
        }
        pools_.erase(pool);
    }

    Object* find(Word handle) {
        const auto found = objects_.find(handle);
        return found == objects_.end() ? nullptr : &found->second;
    }

private:
    std::unordered_map<Word, Object> objects_;
    std::unordered_map<Word, std::unordered_set<Word>> pools_;
};

template <class Object>
Object* find(std::unordered_map<Word, Object>& objects, Word handle) {
    const auto found = objects.find(handle);
    return found == objects.end() ? nullptr : &found->second;
}

/// A handle as a key. All of them are pointers in a 64-bit program.
inline Word key_of(const void* handle) {
    return reinterpret_cast<Word>(handle);
}

struct Device {
    VkDevice handle = nullptr;
    PFN_vkGetDeviceProcAddr next_function = nullptr;
    VkPhysicalDeviceMemoryProperties memory_properties{};
    std::array<std::uint64_t, 2> alignments{}; ///< of uniform and of storage buffers
    bool has_default_attributes = false;
    bool has_inheritance = false; ///< a secondary command buffer starts with the state of its primary

    std::unordered_map<Word, Memory> memories;
    std::unordered_map<Word, BufferObject> buffers;
    std::unordered_map<Word, const SetLayout*> set_layouts;
    std::unordered_map<Word, UpdateTemplate> templates;
    std::unordered_map<Word, LayoutObject> layouts;
    std::unordered_map<Word, EventId> modules;
    std::unordered_map<Word, PipelineObject> pipelines;
    Pooled<DescriptorSet> sets;
    Pooled<CommandBuffer> command_buffers;
    std::map<std::string, SetLayout> distinct_set_layouts;  ///< by their encoded bindings
    std::unordered_map<EventId, PipelineHistory> histories; ///< by program
    std::uint64_t value_bytes = 0;                          ///< recorded so far
};

/// No command of Vulkan has more than 15 arguments.
struct Call : InvocationOf<16> {
    Device& device;

    /// Forwards a function that returns a VkResult.
    [[nodiscard]] VkResult result() const {
        return static_cast<VkResult>(static_cast<std::int32_t>(forward()));
    }

    /// An array that is given as its length and its address, in two arguments.
    template <class Element>
    [[nodiscard]] std::span<const Element> array(std::size_t length_index) const {
        return {argument<const Element*>(length_index + 1), argument<std::uint32_t>(length_index)};
    }
};

using Handler = Word (*)(const Call&);

/// The structure of this type in a pNext chain, or null.
template <class Structure>
const Structure* find_chained(const void* next, std::int32_t type) {
    const auto* link = static_cast<const VkBaseInStructure*>(next);
    while (link != nullptr && link->sType != type) {
        link = link->pNext;
    }
    return reinterpret_cast<const Structure*>(link);
}

/// Handles a vkCreate function whose object is `Make(call, access)`.
template <auto Objects, auto Make>
Word create(const Call& call) {
    const VkResult result = call.result();
    if (result == VK_SUCCESS) {
        const Access access;
        (call.device.*Objects)[*call.argument<const Word*>(3)] = Make(call, access);
    }
    return result;
}

/// Forgets the object first, since another thread may get its handle at once.
template <auto Objects>
Word destroy(const Call& call) {
    if (const Access access; call.words[1] != 0) {
        (call.device.*Objects).erase(call.words[1]);
    }
    return call.forward();
}

} // namespace glslinspect::recorder::vulkan
