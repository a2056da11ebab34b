#include "vulkan/pipelines.hpp"

#include <bit>

namespace glslinspect::recorder::vulkan {
namespace {

/// VkPipelineCreateFlags2CreateInfo, which is newer than the header.
struct WideFlags {
    static constexpr std::int32_t structure_type = 1000470005;
    VkStructureType type;
    const void* next;
    std::uint64_t flags;
};

EventId add_module(const VkShaderModuleCreateInfo& info, EventLog& log) {
    return log.add(capture::Module{std::string(reinterpret_cast<const char*>(info.pCode), info.codeSize)});
}

std::vector<SpecValue> specialization_of(const VkSpecializationInfo* info) {
    std::vector<SpecValue> values;
    for (std::uint32_t i = 0; info != nullptr && i < info->mapEntryCount; ++i) {
        const VkSpecializationMapEntry& entry = info->pMapEntries[i];
        const std::string_view data(static_cast<const char*>(info->pData), info->dataSize);
        values.push_back(
            {entry.constantID, entry.size,
             std::string(data.substr(std::min<std::size_t>(entry.offset, data.size()), entry.size))});
    }
    return values;
}

class PipelineReader {
public:
    PipelineReader(Device& device, EventLog& log, EventId call) : device_(device), log_(log) {
        pipeline_.program.call = call;
    }

    PipelineObject read(const VkComputePipelineCreateInfo& info) {
        add_layout(find(device_.layouts, key_of(info.layout)));
        add_stage(info.stage);
        return finish();
    }

    PipelineObject read(const VkGraphicsPipelineCreateInfo& info) {
        const auto* const wide = find_chained<WideFlags>(info.pNext, WideFlags::structure_type);
        const bool is_library =
            ((wide != nullptr ? wide->flags : info.flags) & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR) != 0;
        const auto* const linked = find_chained<VkPipelineLibraryCreateInfoKHR>(
            info.pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
        const auto libraries = linked == nullptr ? std::span<const VkPipeline>()
                                                 : std::span(linked->pLibraries, linked->libraryCount);
        const auto* const subset = find_chained<VkGraphicsPipelineLibraryCreateInfoEXT>(
            info.pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
        // The pointers for the other parts may hold anything.
        const VkFlags parts = subset != nullptr                  ? subset->flags
                              : is_library || !libraries.empty() ? 0
                                                                 : ~VkFlags();

        add_layout(find(device_.layouts, key_of(info.layout)));
        if ((parts & (VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT |
                      VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT)) != 0) {
            std::ranges::for_each(std::span(info.pStages, info.stageCount),
                                  [&](const auto& stage) { add_stage(stage); });
        }
        for (const auto& library : libraries) {
            add_library(find(device_.pipelines, key_of(library)));
        }
        const bool has_mesh_stage =
            !has_vertex_stage_ &&
            (parts & VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT) != 0;
        if ((parts & VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT) != 0 && !has_mesh_stage) {
            add_attributes(info);
        }
        return is_library ? pipeline_ : finish();
    }

private:
    /// Libraries may each leave out the sets that only others use.
    void add_layout(const LayoutObject* layout) {
        if (layout == nullptr) {
            return;
        }
        LayoutObject& own = pipeline_.layout ? *pipeline_.layout : pipeline_.layout.emplace(*layout);
        own.sets.resize(std::max(own.sets.size(), layout->sets.size()));
        for (std::size_t i = 0; i < layout->sets.size(); ++i) {
            own.sets[i] = own.sets[i] != nullptr ? own.sets[i] : layout->sets[i];
        }
    }

    void add_stage(const VkPipelineShaderStageCreateInfo& info) {
        has_vertex_stage_ |= info.stage == VK_SHADER_STAGE_VERTEX_BIT;
        const auto* const code =
            find_chained<VkShaderModuleCreateInfo>(info.pNext, VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
        const EventId* const known = find(device_.modules, key_of(info.module));
        const EventId module = known != nullptr ? *known : code != nullptr ? add_module(*code, log_) : 0;
        const std::size_t bit = std::countr_zero(static_cast<std::uint32_t>(info.stage));
        const EventId stage =
            module == 0 || bit >= capture::flagged_stages.size()
                ? 0
                : log_.add(capture::ModuleStage{module,
                                                {info.pName, capture::flagged_stages[bit],
                                                 specialization_of(info.pSpecializationInfo)}});
        if (stage != 0) {
            pipeline_.program.sources.push_back(stage);
        }
        pipeline_.program.lacks_sources |= stage == 0;
    }

    void add_library(const PipelineObject* library) {
        pipeline_.program.lacks_sources |= library == nullptr || library->program.lacks_sources;
        if (library != nullptr) {
            std::ranges::copy(library->program.sources, std::back_inserter(pipeline_.program.sources));
            add_layout(library->layout ? &*library->layout : nullptr);
            pipeline_.attributes = library->attributes ? library->attributes : pipeline_.attributes;
        }
    }

    void add_attributes(const VkGraphicsPipelineCreateInfo& info) {
        const VkPipelineDynamicStateCreateInfo* const dynamic = info.pDynamicState;
        if ((dynamic != nullptr &&
             std::ranges::count(std::span(dynamic->pDynamicStates, dynamic->dynamicStateCount),
                                VK_DYNAMIC_STATE_VERTEX_INPUT_EXT) > 0) ||
            info.pVertexInputState == nullptr) {
            return;
        }
        std::vector<capture::VertexAttribute>& attributes = pipeline_.attributes.emplace();
        for (const VkVertexInputAttributeDescription& attribute :
             std::span(info.pVertexInputState->pVertexAttributeDescriptions,
                       info.pVertexInputState->vertexAttributeDescriptionCount)) {
            attributes.push_back({attribute.location, static_cast<std::uint32_t>(attribute.format)});
        }
    }

    PipelineObject finish() {
        capture::Pipeline& described = pipeline_.program.pipeline.emplace();
        described.attributes = pipeline_.attributes;
        described.has_default_attributes = device_.has_default_attributes;
        if (const std::optional<LayoutObject>& layout = pipeline_.layout) {
            capture::PipelineLayout& recorded =
                described.layout.emplace(capture::PipelineLayout{layout->call, {}, layout->push_ranges});
            for (const SetLayout* const set : layout->sets) {
                recorded.sets.push_back(set != nullptr ? set->bindings
                                                       : std::vector<capture::LayoutBinding>());
            }
        }
        if (const EventId program = log_.add(pipeline_.program); program != 0) {
            pipeline_.history =
                &device_.histories.try_emplace(program, PipelineHistory{program, pipeline_.layout})
                     .first->second;
        }
        return pipeline_;
    }

    Device& device_;
    EventLog& log_;
    PipelineObject pipeline_;
    bool has_vertex_stage_ = false;
};

/// They are recorded first, since a faulty one may crash the driver.
template <class Info>
Word create_pipelines(const Call& call) {
    std::vector<PipelineObject> pipelines;
    for (const Access access; const Info& info : call.array<Info>(2)) {
        pipelines.push_back(
            PipelineReader(call.device, access.process.log, access.process.log.call_of(call, 0)).read(info));
    }
    const VkResult result = call.result();
    const Access access;
    for (std::size_t i = 0; i < pipelines.size(); ++i) {
        if (const Word handle = call.argument<const Word*>(5)[i]; handle != 0) {
            call.device.pipelines[handle] = std::move(pipelines[i]);
        }
    }
    return result;
}

} // namespace

EventId make_module(const Call& call, const Access& access) {
    return add_module(*call.argument<const VkShaderModuleCreateInfo*>(1), access.process.log);
}

LayoutObject make_layout(const Call& call, const Access& access) {
    const auto* const info = call.argument<const VkPipelineLayoutCreateInfo*>(1);
    LayoutObject layout{access.process.log.call_of(call, 0)};
    for (const auto& handle : std::span(info->pSetLayouts, info->setLayoutCount)) {
        const SetLayout* const* const set = find(call.device.set_layouts, key_of(handle));
        layout.sets.push_back(set == nullptr ? nullptr : *set);
    }
    for (const VkPushConstantRange& range :
         std::span(info->pPushConstantRanges, info->pushConstantRangeCount)) {
        layout.push_ranges.push_back({range.stageFlags, range.offset, range.offset + range.size});
    }
    return layout;
}

Word create_graphics_pipelines(const Call& call) {
    return create_pipelines<VkGraphicsPipelineCreateInfo>(call);
}

Word create_compute_pipelines(const Call& call) {
    return create_pipelines<VkComputePipelineCreateInfo>(call);
}

} // namespace glslinspect::recorder::vulkan
