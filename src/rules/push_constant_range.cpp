#include "layout/push_constants.hpp"
#include "rules/call_examples.hpp"
#include "rules/written_bytes.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::push_constant_range {
namespace {

/// The first scalar outside the ranges, of a member that the stage uses or else of any.
std::optional<layout::ScalarPlace> first_outside(const Block& block,
                                                 const std::vector<capture::PushRange>& ranges,
                                                 capture::StageFlags stage, bool must_be_used) {
    std::optional<layout::ScalarPlace> scalar = layout::scalar_from(block.computed(), 0);
    while (scalar) {
        const Field& top = *scalar->top;
        const std::uint64_t covered = capture::end_of_coverage(ranges, stage, scalar->offset);
        const std::uint64_t end = scalar->offset + scalar->size;
        if (covered >= end) {
            scalar = layout::scalar_from(block.computed(), covered);
        } else if (must_be_used && block.find_member(top.name)->used != true) {
            scalar = layout::scalar_from(block.computed(), std::max(top.offset + top.size, end));
        } else {
            break;
        }
    }
    return scalar;
}

void check_block(const Shader& shader, const Block& block, const capture::PipelineLayout& pipeline_layout,
                 CallFault fault, CallReporter& reporter) {
    const capture::StageFlags stage = capture::flag_of(shader.stage);
    const std::vector<capture::PushRange>& ranges = pipeline_layout.push_ranges;
    const std::optional<layout::ScalarPlace> used = first_outside(block, ranges, stage, true);
    const std::optional<layout::ScalarPlace> outside =
        used ? used : first_outside(block, ranges, stage, false);
    const std::optional<layout::PushConstantRange> needed = layout::push_constant_range(shader);
    if (!outside || !needed ||
        std::ranges::none_of(block.members, [](const Variable& member) { return member.used == true; })) {
        return;
    }
    const auto own = std::ranges::find_if(
        ranges, [&](const capture::PushRange& range) { return (range.stages & stage) != 0; });
    const std::string member = member_name(block, capture::name_in_pipeline(block), outside->path);
    const bool is_read = used && used->offset < block.accessed_end;
    fault.subject = fmt::format("{} {}", stage, member);
    fault.message =
        fmt::format("the {} stage {} {} at offset {}, but {}", to_string(needed->stage),
                    is_read ? "reads" : "declares", member, outside->offset,
                    own == ranges.end() ? "the pipeline layout has no push constant range for it"
                                        : fmt::format("its push constant range has bytes {} to {}",
                                                      own->start, own->end - 1));
    fault.hint =
        fmt::format("give that stage a range with offset {} and size {}", needed->offset, needed->size);
    fault.block = &block;
    fault.shader_at = block.find_member(outside->top->name)->at;
    fault.severity = is_read ? std::nullopt : std::optional(Severity::Note);
    reporter.add(std::move(fault));
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& [id, program] : seen.recording.programs) {
        for (const Shader* const shader : seen.shaders_of(id)) {
            const auto block = std::ranges::find(shader->blocks, Storage::PushConstant, &Block::storage);
            if (block != shader->blocks.end() && program.pipeline && program.pipeline->layout) {
                check_block(*shader, *block, *program.pipeline->layout,
                            {.call = program.pipeline->layout->call,
                             .count = 1,
                             .notes = {{program.call, "the pipeline is made"}}},
                            reporter);
            }
        }
    }
}

constexpr ExampleFile shader{"a.comp", R"(#version 450
layout(local_size_x = 1) in;
layout(push_constant) uniform Extent { int columns; int rows; };
layout(binding = 0) buffer Result { int cells; };
void main() { cells = columns * rows; }
)"};

} // namespace

extern const Rule rule{
    .name = "push-constant-range",
    .severity = Severity::Error,
    .summary = "a pipeline layout's push constant ranges do not cover what a stage uses",
    .explanation = "Each stage gets only the push constants in the range that has its flag. The rest are "
                   "undefined, even if "
                   "they are pushed. The usual causes are a block that gained a member, and a range without "
                   "the flag of a stage that has "
                   "begun to read it. It is a note if the stage only declares the missing members. Only "
                   "`glslinspect run` can see this.",
    .bad = {shader, vulkan_calls(R"(void dispatch(VkCommandBuffer commands) {
    VkPushConstantRange range = {VK_SHADER_STAGE_COMPUTE_BIT, 0, 4};
    VkPipelineLayoutCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                       NULL, 0, 1, &set_layout, 1, &range};
    VkPipelineLayout layout;
    vkCreatePipelineLayout(device, &info, NULL, &layout);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, make_pipeline(layout, NULL));
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1, &set, 0, NULL);
    vkCmdPushConstants(commands, layout, range.stageFlags, 0, range.size, (int[]){640, 480});
    vkCmdDispatch(commands, 1, 1, 1);
}
)")},
    .fixed = {shader, vulkan_calls(R"(void dispatch(VkCommandBuffer commands) {
    VkPushConstantRange range = {VK_SHADER_STAGE_COMPUTE_BIT, 0, 8};
    VkPipelineLayoutCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                       NULL, 0, 1, &set_layout, 1, &range};
    VkPipelineLayout layout;
    vkCreatePipelineLayout(device, &info, NULL, &layout);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, make_pipeline(layout, NULL));
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1, &set, 0, NULL);
    vkCmdPushConstants(commands, layout, range.stageFlags, 0, range.size, (int[]){640, 480});
    vkCmdDispatch(commands, 1, 1, 1);
}
)")},
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::push_constant_range
