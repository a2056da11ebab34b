#include "capture/observations.hpp"

#include "layout/elements.hpp"
#include "layout/observed.hpp"
#include "util/text.hpp"

#include <bit>

namespace glslinspect::capture {
namespace {

using Use = ObservedBlock::Use;

/// Mesa says that a stage refers to all elements of an array of blocks, if it does to one.
Use use_of(const ObservedBlock& observed) {
    const std::vector<layout::PathStep> steps = layout::steps_of(observed.listed->name);
    const std::vector<std::uint64_t> indices =
        steps.empty() ? std::vector<std::uint64_t>() : steps.front().indices;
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
    ObservedBlock observed{&listed};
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
    observed.use = use_of(observed);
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
    : recording(events) {
    for (const auto& [id, program] : recording.programs) {
        ObservedProgram& observed = programs_[id];
        for (const EventId source : program.sources) {
            if (const auto shader = shader_of.find(source); shader != shader_of.end()) {
                observed.shaders.push_back(shader->second);
            }
        }
        for (const ProgramBlock& block : program.blocks) {
            observed.blocks.push_back(observe(block, observed.shaders));
        }
    }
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
