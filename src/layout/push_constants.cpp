// A range must contain the stage's whole block, used or not (VUID-VkGraphicsPipelineCreateInfo-layout-10069),
// its offset and size are multiples of 4, and no two ranges of a pipeline layout have the same stage.
#include "layout/push_constants.hpp"

#include <algorithm>

namespace glslinspect::layout {
namespace {

constexpr std::uint64_t range_unit = 4;

void widen(PushConstantRange& range, const PushConstantRange& other) {
    const std::uint64_t end = std::max(range.offset + range.size, other.offset + other.size);
    range.offset = std::min(range.offset, other.offset);
    range.size = end - range.offset;
}

} // namespace

std::optional<PushConstantRange> push_constant_range(const Shader& shader) {
    const auto block = std::ranges::find(shader.blocks, Storage::PushConstant, &Block::storage);
    if (block == shader.blocks.end() || !shader.stage || !shader.has_main) {
        return std::nullopt;
    }
    const Layout& computed = block->computed();
    const std::uint64_t first = std::ranges::min_element(computed.members, {}, &Field::offset)->offset;
    const std::uint64_t offset = first / range_unit * range_unit;
    return PushConstantRange{*shader.stage, offset,
                             (computed.extent - offset + range_unit - 1) / range_unit * range_unit};
}

std::vector<PushConstantRange> push_constant_ranges(const Program& program,
                                                    const std::vector<Shader>& shaders) {
    std::vector<PushConstantRange> ranges;
    for (const std::size_t index : program.shaders) {
        const std::optional<PushConstantRange> range = push_constant_range(shaders[index]);
        if (!range) {
            continue;
        }
        // A ray tracing pipeline may have several shaders of one stage.
        const auto known = std::ranges::find(ranges, range->stage, &PushConstantRange::stage);
        if (known == ranges.end()) {
            ranges.push_back(*range);
        } else {
            widen(*known, *range);
        }
    }
    return ranges;
}

} // namespace glslinspect::layout
