#include "capture/pipeline_blocks.hpp"

#include "layout/elements.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::capture {
namespace {

const LayoutBinding* find_binding(const std::optional<PipelineLayout>& layout, std::uint32_t set,
                                  std::uint32_t number) {
    if (!layout || set >= layout->sets.size()) {
        return nullptr;
    }
    const auto found = std::ranges::find(layout->sets[set], number, &LayoutBinding::number);
    return found == layout->sets[set].end() ? nullptr : &*found;
}

/// The bytes of a block that could have been pushed for these stages, but were not.
std::vector<Write> gaps_in(const std::vector<PushRange>& pushed, const std::vector<PushRange>& ranges,
                           StageFlags stages) {
    std::vector<Write> gaps;
    for (const PushRange& range : ranges) {
        std::uint64_t start = range.start;
        while ((range.stages & stages) == stages &&
               (start = end_of_coverage(pushed, stages, start)) < range.end) {
            std::uint64_t end = range.end;
            for (const PushRange& push : pushed) {
                end = (push.stages & stages) == stages && push.start > start
                          ? std::min<std::uint64_t>(end, push.start)
                          : end;
            }
            gaps.push_back({0, static_cast<std::int64_t>(start), static_cast<std::int64_t>(end)});
            start = end;
        }
    }
    return gaps;
}

} // namespace

PipelineBlocks::PipelineBlocks(const Pipeline& pipeline, const std::vector<const Shader*>& shaders,
                               std::vector<ObservedBlock>& blocks)
    : layout_(pipeline.layout), blocks_(blocks) {
    for (const Shader* const shader : shaders) {
        for (const Block& block : shader->blocks) {
            if (!block.in_memory() || std::ranges::all_of(block.members, [](const Variable& member) {
                    return member.used == false;
                })) {
                continue;
            }
            if (block.is_bound() && block.qualifiers.binding && block.array.size() <= 1) {
                add_bound(block);
            } else if (block.storage == Storage::PushConstant) {
                add_pushed(block, flag_of(shader->stage));
            } else {
                never_followed_.push_back(name_in_pipeline(block));
            }
        }
    }
}

void PipelineBlocks::add_bound(const Block& block) {
    using Use = ObservedBlock::Use;
    Place place{block.qualifiers.set.value_or(0), block.qualifiers.binding.value_or(0)};
    const LayoutBinding* const binding = find_binding(layout_, place.set, place.binding);
    place.is_in_layout = !layout_ || binding != nullptr;
    const bool is_known = block.members.front().used.has_value();
    const Use most =
        is_known && (binding == nullptr || !binding->is_partly_bound) ? Use::Certain : Use::Possible;
    if (block.array.empty() || binding == nullptr) {
        add(block, place, most);
        return;
    }
    const std::uint64_t length = block.array.front().length == 0
                                     ? binding->count
                                     : std::min<std::uint64_t>(block.array.front().length, binding->count);
    for (; place.element < std::min<std::uint64_t>(length, max_followed_elements); ++place.element) {
        if (const bool is_named = contains(block.used_elements, place.element);
            is_named || block.is_indexed_by_variable) {
            add(block, place, is_named ? most : Use::Possible, fmt::format("[{}]", place.element));
        }
    }
    const auto is_past = [&](std::uint64_t element) { return element >= place.element; };
    if ((block.is_indexed_by_variable && length > place.element) ||
        std::ranges::any_of(block.used_elements, is_past)) {
        never_followed_.push_back(fmt::format("{} from element {}", name_in_pipeline(block), place.element));
    }
}

/// Stages that share a range are given the same pushes.
void PipelineBlocks::add_pushed(const Block& block, StageFlags stage) {
    Place place{.binding = stage, .stages = stage};
    for (const PushRange& range : layout_ ? layout_->push_ranges : std::vector<PushRange>()) {
        place.binding = (range.stages & stage) != 0 ? range.stages : place.binding;
    }
    add(block, place,
        block.members.front().used ? ObservedBlock::Use::Certain : ObservedBlock::Use::Possible);
}

/// Stages that declare a block alike share one entry.
void PipelineBlocks::add(const Block& block, const Place& place, ObservedBlock::Use use,
                         const std::string& index) {
    const std::string name = name_in_pipeline(block);
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
        Place& other = places_[i];
        if (std::tie(other.set, other.binding, other.element) ==
                std::tie(place.set, place.binding, place.element) &&
            blocks_[i].array_name == name && blocks_[i].storage == block.storage &&
            blocks_[i].layout.members == block.computed().members) {
            blocks_[i].declarations.push_back(&block);
            blocks_[i].use = std::max(blocks_[i].use, use);
            other.stages |= place.stages;
            return;
        }
    }
    // Vulkan does not ask for the padding at the end.
    blocks_.push_back({name + index,
                       name,
                       block.storage,
                       Target::Vulkan,
                       block.computed().extent,
                       {&block},
                       block.computed(),
                       use});
    places_.push_back(place);
}

BlockUse PipelineBlocks::use_of(EventId draw, std::uint32_t block) {
    followed_.emplace(draw, blocks_[block].array_name);
    return {.draw = draw, .block = block, .size = blocks_[block].size};
}

std::vector<BlockUse> PipelineBlocks::uses_in(const DescriptorUse& descriptor) {
    std::vector<BlockUse> uses;
    for (std::uint32_t i = 0; i < blocks_.size(); ++i) {
        const Place& place = places_[i];
        if (blocks_[i].storage != Storage::PushConstant && place.set == descriptor.binding.set &&
            place.binding == descriptor.binding.index && place.element == descriptor.element) {
            BlockUse& use = uses.emplace_back(use_of(descriptor.draw, i));
            use.binding = descriptor.binding;
            use.missing = descriptor.missing;
            use.size = std::min(use.size, descriptor.size);
            use.size_call = descriptor.size_call;
            if (descriptor.bytes) {
                use.bytes =
                    descriptor.bytes->substr(0, blocks_[i].is_buffer() ? std::string::npos : use.size);
            }
        }
    }
    return uses;
}

/// A push often has the bytes of other stages too, and may fill padding for its own sake.
bool PipelineBlocks::is_meant_for(const Push& push, std::uint32_t block,
                                  const std::vector<PushRange>& pushed) const {
    const Layout& own = blocks_[block].layout;
    const StageFlags stages = places_[block].stages;
    const std::optional<layout::ScalarPlace> first = layout::scalar_from(own, 0);
    const std::optional<layout::ScalarPlace> next = layout::scalar_from(own, push.range.start);
    const auto fits_other = [&](const ObservedBlock& other) {
        const std::optional<layout::ScalarPlace> there = layout::scalar_from(other.layout, push.range.start);
        return &other != &blocks_[block] && other.storage == Storage::PushConstant && there &&
               there->offset == push.range.start;
    };
    if (!push.is_new || (push.range.stages & stages) != stages || !first || !next ||
        push.range.start < first->offset) {
        return false;
    }
    return next->offset == push.range.start ||
           (std::ranges::none_of(blocks_, fits_other) &&
            (next->offset < push.range.end || end_of_coverage(pushed, stages, next->offset) == next->offset));
}

std::vector<BlockUse> PipelineBlocks::uses_in(const PushUse& pushed) {
    std::vector<PushRange> ranges;
    std::ranges::transform(pushed.pushes, std::back_inserter(ranges), &Push::range);
    std::vector<BlockUse> uses;
    for (std::uint32_t i = 0; layout_ && i < blocks_.size(); ++i) {
        if (blocks_[i].storage != Storage::PushConstant) {
            continue;
        }
        BlockUse& use = uses.emplace_back(use_of(pushed.draw, i));
        // What the layout's ranges lack cannot be pushed, which is another fault.
        use.unwritten = gaps_in(ranges, layout_->push_ranges, places_[i].stages);
        for (const Push& push : pushed.pushes) {
            if (is_meant_for(push, i, ranges)) {
                use.new_writes.push_back({push.call, push.range.start, push.range.end});
            }
            // One struct may hold the constants of several stages, and so start before this block.
            if (push.is_new && push.upload != 0 &&
                (push.range.stages & places_[i].stages) == places_[i].stages) {
                use.new_uploads.push_back({push.upload, push.range.start});
            }
        }
        if (pushed.bytes) {
            use.bytes = pushed.bytes->substr(0, use.size);
        }
    }
    return uses;
}

std::vector<BlockUse> PipelineBlocks::uses_without_binding(EventId draw) {
    std::vector<BlockUse> uses;
    for (std::uint32_t i = 0; layout_ && i < blocks_.size(); ++i) {
        if (!places_[i].is_in_layout) {
            BlockUse& use = uses.emplace_back(use_of(draw, i));
            use.binding = {layout_->call, places_[i].binding, places_[i].set};
            use.missing = Missing::Binding;
        }
    }
    return uses;
}

void PipelineBlocks::name_unfollowed(EventId draw, std::set<std::string>& names) const {
    names.insert(never_followed_.begin(), never_followed_.end());
    for (const ObservedBlock& block : blocks_) {
        if (!followed_.contains({draw, block.array_name})) {
            names.insert(block.array_name);
        }
    }
}

} // namespace glslinspect::capture
