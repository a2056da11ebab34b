#include "capture/observations.hpp"

#include "capture/pipeline_blocks.hpp"
#include "layout/elements.hpp"
#include "layout/observed.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <bit>

namespace glslinspect::capture {
namespace {

using Use = ObservedBlock::Use;

/// Mesa says that a stage refers to all elements of an array of blocks, if it does to one.
Use use_of(const ObservedBlock& observed, const std::vector<std::uint64_t>& indices) {
    if (observed.block() == nullptr) {
        return indices.empty() ? Use::Certain : Use::Possible;
    }
    const std::vector<Variable>& members = observed.block()->members;
    const auto is_known_as = [&](std::optional<bool> used) {
        return std::ranges::all_of(observed.declarations, [&](const Block* block) {
            return std::ranges::all_of(block->members,
                                       [&](const Variable& member) { return member.used == used; });
        });
    };
    if (is_known_as(false)) {
        return Use::None;
    }
    if (indices.empty()) {
        return Use::Certain;
    }
    Use use = members.front().used ? Use::None : Use::Possible;
    for (const Block* const block : observed.declarations) {
        if (contains(block->used_elements, indices.front())) {
            use = std::max(use, indices.size() == 1 ? Use::Certain : Use::Possible);
        }
        use = std::max(use, block->is_indexed_by_variable ? Use::Possible : Use::None);
    }
    return use;
}

ObservedBlock observe(const ProgramBlock& listed, const std::vector<const Shader*>& shaders) {
    // A program from SPIR-V may have no names.
    ObservedBlock observed{.name = listed.name.empty() ? "an unnamed block" : listed.name,
                           .array_name = listed.layout.name,
                           .storage = storage_of(listed.layout),
                           .size = listed.layout.size};
    for (const Shader* const shader : shaders) {
        if (const Block* const block = shader->find_block(listed.layout.name, storage_of(listed.layout))) {
            observed.declarations.push_back(block);
        }
    }
    if (const Block* const block = observed.block()) {
        observed.layout = is_portable(block->packing)
                              ? block->computed()
                              : layout::observed_layout(*block, block->packing, listed.layout);
        observed.layout.packing = block->packing;
    }
    const std::vector<layout::PathStep> steps = layout::steps_of(listed.name);
    observed.use = use_of(observed, steps.empty() ? std::vector<std::uint64_t>() : steps.front().indices);
    return observed;
}

} // namespace

std::optional<bool> ObservedBlock::uses(std::string_view member) const {
    bool is_known = true;
    for (const Block* const declaration : declarations) {
        const Variable* const variable = declaration->find_member(member);
        if (variable != nullptr && variable->used == true) {
            return true;
        }
        is_known = is_known && variable != nullptr && variable->used;
    }
    return is_known ? std::optional(false) : std::nullopt;
}

Observations::Observations(const Recording& events, const std::map<EventId, const Shader*>& shader_of)
    : recording(events), block_uses(events.block_uses) {
    std::map<EventId, PipelineBlocks> pipelines;
    for (const auto& [id, program] : recording.programs) {
        ObservedProgram& observed = programs_[id];
        for (const EventId source : program.sources) {
            observed.shaders.push_back(shader_of.at(source));
        }
        for (const ProgramBlock& block : program.blocks) {
            observed.blocks.push_back(observe(block, observed.shaders));
        }
        if (program.pipeline) {
            pipelines.try_emplace(id, *program.pipeline, observed.shaders, observed.blocks);
        }
    }
    const auto add_uses = [&](const auto& events_of_kind) {
        for (const auto& [event, count] : events_of_kind) {
            if (const auto pipeline = pipelines.find(draw(event.draw).program); pipeline != pipelines.end()) {
                for (BlockUse& use : pipeline->second.uses_in(event)) {
                    block_uses.push_back({std::move(use), count});
                }
            }
        }
    };
    add_uses(recording.descriptor_uses);
    add_uses(recording.push_uses);
    for (const auto& [id, counted] : recording.draws) {
        if (const auto pipeline = pipelines.find(counted.event.program); pipeline != pipelines.end()) {
            for (BlockUse& use : pipeline->second.uses_without_binding(id)) {
                block_uses.push_back({std::move(use), counted.count});
            }
            pipeline->second.name_unfollowed(id, unfollowed_blocks);
        }
    }
}

std::string name_in_pipeline(const Block& block) {
    if (!block.is_unnamed) {
        return block.name;
    }
    return block.is_bound() ? fmt::format("the block at set {}, binding {}", block.qualifiers.set.value_or(0),
                                          block.qualifiers.binding.value_or(0))
           : block.storage == Storage::PushConstant ? "the push constant block"
                                                    : block.name;
}

StageFlags flag_of(std::optional<Stage> stage) {
    return 1U << (std::ranges::find(flagged_stages, stage.value_or(Stage::Vertex)) - flagged_stages.begin());
}

std::uint64_t end_of_coverage(const std::vector<PushRange>& ranges, StageFlags stages, std::uint64_t start) {
    std::vector<PushRange> sorted = ranges;
    std::ranges::sort(sorted, {}, &PushRange::start);
    for (const PushRange& range : sorted) {
        if ((range.stages & stages) == stages && range.start <= start) {
            start = std::max<std::uint64_t>(start, range.end);
        }
    }
    return start;
}

Stage stage_of(StageBits bit) {
    static constexpr std::array stages{Stage::Vertex,      Stage::Fragment,       Stage::Geometry,
                                       Stage::TessControl, Stage::TessEvaluation, Stage::Compute};
    return stages.at(std::countr_zero(bit));
}

Storage storage_of(const ActiveBlock& block) {
    return block.is_buffer ? Storage::Buffer : Storage::Uniform;
}

} // namespace glslinspect::capture
