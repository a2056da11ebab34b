#include "vulkan/submission.hpp"

#include "vulkan/memory.hpp"

#include <utility>

namespace glslinspect::recorder::vulkan {
namespace {

using capture::Missing;

constexpr std::size_t max_nesting = 16;
constexpr std::size_t max_sets = 64;
constexpr std::size_t max_push_states = 256; ///< of one draw call
constexpr std::uint64_t max_device_value_bytes = capture::max_file_bytes / 4;

struct BoundSet {
    EventId call = 0; ///< 0 with no layout if none is bound
    const SetLayout* layout = nullptr;
    const Descriptor* descriptors = nullptr;
    std::string_view dynamic_offsets;
    bool is_bound = false;
};

struct BindPoint {
    PipelineHistory* pipeline = nullptr;
    std::vector<BoundSet> sets;

    void bind(std::size_t number, const BoundSet& set) {
        if (number < max_sets) {
            sets.resize(std::max(sets.size(), number + 1));
            sets[number] = set;
        }
    }
};

/// What the commands so far have bound and pushed.
struct CommandState {
    std::array<BindPoint, command::bind_points + 1> points; ///< the last one never has a pipeline
    std::vector<capture::Push> pushes;
    std::string pushed_bytes; ///< only if values are asked for
    bool is_followed = true;
};

template <class Value>
Value value_at(std::string_view bytes, std::size_t index) {
    Value value{};
    if ((index + 1) * sizeof value <= bytes.size()) {
        std::memcpy(&value, bytes.data() + index * sizeof value, sizeof value);
    }
    return value;
}

/// Goes through the commands of a submission, and records what each draw is given.
class Replay {
public:
    Replay(Device& device, Process& process) : device_(device), process_(process), log_(process.log) {}
    Replay(const Replay&) = delete;
    Replay& operator=(const Replay&) = delete;
    ~Replay() {
        std::ranges::for_each(drawn_, [&](DrawHistory* history) { flush(*history); });
    }

    void run(Word handle, CommandState state = {}) {
        const CommandBuffer* const buffer = device_.command_buffers.find(handle);
        if (buffer == nullptr || depth_ == max_nesting) {
            return;
        }
        ++depth_;
        for (const command::Any& any : buffer->commands) {
            std::visit([&, this](const auto& one) { this->apply(one, *buffer, state); }, any);
        }
        --depth_;
    }

private:
    void apply(const command::BindPipeline& bind, const CommandBuffer& /*buffer*/,
               CommandState& state) const {
        const PipelineObject* const pipeline = find(device_.pipelines, bind.pipeline);
        state.points[bind.point].pipeline = pipeline == nullptr ? nullptr : pipeline->history;
    }

    void apply(const command::BindSets& bind, const CommandBuffer& buffer, CommandState& state) const {
        const std::string_view data = std::string_view(buffer.data).substr(bind.data);
        std::string_view offsets =
            data.substr(bind.count * sizeof(Word), bind.offset_count * sizeof(std::uint32_t));
        for (std::uint32_t i = 0; i < bind.count; ++i) {
            const Word handle = value_at<Word>(data, i);
            BoundSet bound{.call = bind.call, .dynamic_offsets = offsets, .is_bound = handle != 0};
            if (const DescriptorSet* const set = device_.sets.find(handle);
                set != nullptr && set->layout != nullptr) {
                bound.layout = set->layout;
                bound.descriptors = set->descriptors.data();
                offsets.remove_prefix(
                    std::min(offsets.size(), set->layout->end.dynamic_offset * sizeof(std::uint32_t)));
            }
            if (bound.is_bound) { // a null handle may stand for a set that another call binds
                state.points[bind.point].bind(bind.first + i, bound);
            }
        }
    }

    static void apply(const command::PushDescriptors& push, const CommandBuffer& buffer,
                      CommandState& state) {
        state.points[push.point].bind(
            push.set,
            {push.call, push.layout, buffer.pushed_descriptors.data() + push.descriptors, {}, true});
    }

    void apply(const command::PushConstants& push, const CommandBuffer& buffer, CommandState& state) const {
        const capture::PushRange& range = push.range;
        std::erase_if(state.pushes, [&](const capture::Push& old) {
            return (old.range.stages & ~range.stages) == 0 && range.start <= old.range.start &&
                   old.range.end <= range.end;
        });
        state.pushes.push_back({push.call, range, true, push.upload});
        if (process_.records_values && range.end <= capture::max_value_bytes) {
            state.pushed_bytes.resize(std::max<std::size_t>(state.pushed_bytes.size(), range.end));
            buffer.data.copy(&state.pushed_bytes[range.start], range.end - range.start, push.data);
        }
    }

    void apply(const command::Execute& execute, const CommandBuffer& /*buffer*/, const CommandState& state) {
        run(execute.secondary, device_.has_inheritance || !state.is_followed ? state : CommandState());
    }

    void apply(const command::Unfollowed& unknown, const CommandBuffer& /*buffer*/, CommandState& state) {
        if (std::exchange(last_unfollowed_, unknown.function) != unknown.function) {
            log_.add(capture::Unfollowed{unknown.function});
        }
        state.is_followed = state.is_followed && unknown.replaces_pipelines;
        for (BindPoint& point : state.points) {
            point.pipeline = unknown.replaces_pipelines ? nullptr : point.pipeline;
        }
    }

    void apply(const command::Draw& draw, const CommandBuffer& /*buffer*/, CommandState& state) {
        ++(draw.is_dispatch ? log_.totals().dispatches : log_.totals().draws);
        const BindPoint& point = state.points[draw.point];
        if (point.pipeline == nullptr) {
            ++log_.totals().unseen_draws;
            return;
        }
        PipelineHistory& pipeline = *point.pipeline;
        DrawHistory& history = pipeline.draws[draw.call];
        if (history.count++ == 0) {
            history.draw = {draw.call, pipeline.program};
            drawn_.push_back(&history);
        }
        if (state.is_followed && pipeline.layout) {
            const bool reads_values = process_.records_values && !std::exchange(pipeline.has_values, true);
            add_descriptors(*pipeline.layout, point, reads_values, history);
            add_pushes(state, reads_values, history);
        }
    }

    void add_descriptors(const LayoutObject& layout, const BindPoint& point, bool reads_values,
                         DrawHistory& history) {
        std::size_t position = 0;
        for (std::uint32_t number = 0; number < std::min(layout.sets.size(), max_sets); ++number) {
            if (layout.sets[number] == nullptr) {
                continue;
            }
            const BoundSet bound = number < point.sets.size() ? point.sets[number] : BoundSet();
            history.descriptors.resize(
                std::max(history.descriptors.size(), position + layout.sets[number]->end.descriptor));
            for (const capture::LayoutBinding& binding : layout.sets[number]->bindings) {
                for (std::uint32_t element = 0; element < followed_elements(binding); ++element) {
                    capture::DescriptorUse use{.binding = {bound.call, binding.number, number},
                                               .element = element};
                    if (describe(bound, binding, reads_values, use)) {
                        keep_smallest(std::move(use), history.descriptors[position]);
                    }
                    ++position;
                }
            }
        }
    }

    /// Returns whether anything is known of the descriptor.
    bool describe(const BoundSet& bound, const capture::LayoutBinding& binding, bool reads_values,
                  capture::DescriptorUse& use) {
        if (bound.layout == nullptr) {
            use.missing = Missing::Set;
            return !bound.is_bound && !binding.is_partly_bound;
        }
        // A set of another layout may be left from an earlier pipeline.
        const std::size_t index = bound.layout->index_of(binding.number);
        if (index == bound.layout->bindings.size() ||
            use.element >= followed_elements(bound.layout->bindings[index])) {
            return false;
        }
        const SetLayout::Place& place = bound.layout->places[index];
        const Descriptor& descriptor = bound.descriptors[place.descriptor + use.element];
        if (descriptor.state != Descriptor::State::Written) {
            use.missing = Missing::Buffer;
            return descriptor.state == Descriptor::State::Unwritten && !binding.is_partly_bound;
        }
        const std::uint64_t shift =
            bound.layout->bindings[index].is_dynamic
                ? value_at<std::uint32_t>(bound.dynamic_offsets, place.dynamic_offset + use.element)
                : 0;
        const std::uint64_t rest = descriptor.rest - std::min(descriptor.rest, shift);
        use.size = std::min(descriptor.range, rest);
        use.size_call = descriptor.range <= rest ? descriptor.call
                        : shift != 0             ? bound.call
                        : descriptor.offset != 0 ? descriptor.call
                                                 : descriptor.buffer_call;
        check_offset(descriptor.offset, {descriptor.call, binding.number, use.binding.set}, binding);
        check_offset(shift, use.binding, binding);
        if (reads_values && device_.value_bytes < max_device_value_bytes) {
            use.bytes = read_buffer(device_, descriptor.buffer, descriptor.offset + shift,
                                    std::min<std::uint64_t>(use.size, capture::max_value_bytes));
            device_.value_bytes += use.bytes ? use.bytes->size() : 0;
        }
        return true;
    }

    void check_offset(std::uint64_t offset, const capture::Binding& where,
                      const capture::LayoutBinding& binding) {
        if (offset % 256 != 0) {
            const bool is_storage = binding.type == capture::LayoutBinding::Type::Storage;
            process_.check_offset({where, is_storage, offset, device_.alignments[is_storage ? 1 : 0]});
        }
    }

    /// Sizes may differ in every draw, so only the smallest is kept. A missing buffer has size 0.
    static void keep_smallest(capture::DescriptorUse use, DrawHistory::Smallest& smallest) {
        if (!smallest.is_known || use.size < smallest.use.size) {
            std::optional<std::string> bytes =
                smallest.use.bytes ? std::move(smallest.use.bytes) : std::move(use.bytes);
            smallest = {true, std::move(use), 1};
            smallest.use.bytes = std::move(bytes);
        } else if (use.size == smallest.use.size) {
            smallest.use.bytes = use.bytes ? std::move(use.bytes) : std::move(smallest.use.bytes);
            ++smallest.count;
        }
    }

    void add_pushes(CommandState& state, bool reads_values, DrawHistory& history) {
        auto known = std::ranges::find_if(
            history.pushes, [&](const auto& entry) { return entry.first.pushes == state.pushes; });
        if (known == history.pushes.end() && history.pushes.size() < max_push_states) {
            known = history.pushes.emplace(known, capture::PushUse{.pushes = state.pushes}, 0);
        }
        if (known == history.pushes.end()) {
            ++log_.totals().lost_events;
        } else {
            ++known->second;
            if (reads_values) {
                known->first.bytes = state.pushed_bytes;
            }
        }
        for (capture::Push& push : state.pushes) {
            push.is_new = false;
            push.upload = 0;
        }
    }

    void flush(DrawHistory& history) {
        const EventId draw = log_.add(history.draw, std::exchange(history.count, 0));
        const auto add = [&](auto& use, std::uint64_t& count) {
            use.draw = draw;
            if (count > 0 && draw != 0) {
                log_.add(use, count);
            }
            use.bytes.reset();
            count = 0;
        };
        for (DrawHistory::Smallest& smallest : history.descriptors) {
            add(smallest.use, smallest.count);
        }
        for (auto& [use, count] : history.pushes) {
            add(use, count);
        }
    }

    Device& device_;
    Process& process_;
    EventLog& log_;
    std::vector<DrawHistory*> drawn_;
    const char* last_unfollowed_ = nullptr;
    std::size_t depth_ = 0;
};

} // namespace

Word submit(const Call& call) {
    if (const Access access; access.is_recording()) {
        Replay replay(call.device, access.process);
        for (const VkSubmitInfo& info : call.array<VkSubmitInfo>(1)) {
            for (const auto& buffer : std::span(info.pCommandBuffers, info.commandBufferCount)) {
                replay.run(key_of(buffer));
            }
        }
    }
    return call.forward();
}

Word submit_2(const Call& call) {
    if (const Access access; access.is_recording()) {
        Replay replay(call.device, access.process);
        for (const VkSubmitInfo2& info : call.array<VkSubmitInfo2>(1)) {
            for (const VkCommandBufferSubmitInfo& buffer :
                 std::span(info.pCommandBufferInfos, info.commandBufferInfoCount)) {
                replay.run(key_of(buffer.commandBuffer));
            }
        }
    }
    return call.forward();
}

Word present(const Call& call) {
    const Word result = call.forward();
    if (const Access access; access.is_recording()) {
        ++access.process.log.totals().frames;
    }
    return result;
}

} // namespace glslinspect::recorder::vulkan
