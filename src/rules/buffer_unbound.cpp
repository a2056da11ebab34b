#include "rules/call_examples.hpp"
#include "rules/written_bytes.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::rules::buffer_unbound {
namespace {

using Use = capture::ObservedBlock::Use;

/// Then the fault is that offset, and this one is a note on it.
bool follows_refused_range(const capture::BlockUse& use, bool is_buffer,
                           const capture::Recording& recording) {
    return std::ranges::any_of(recording.odd_offsets, [&](const auto& entry) {
        const capture::OddOffset& range = entry.event;
        return range.offset % range.alignment != 0 && range.is_buffer == is_buffer && !range.binding.set &&
               !use.binding.set && range.binding.index == use.binding.index;
    });
}

std::string_view cause_of(const capture::BlockUse& use) {
    switch (use.missing) {
    case capture::Missing::Set: return "but that set is not bound";
    case capture::Missing::Binding: return "where the pipeline layout has no buffer";
    default: return "which has no buffer";
    }
}

std::string hint_for(const capture::BlockUse& use, bool is_buffer) {
    if (!use.binding.set) {
        return fmt::format(
            "call glBindBufferBase({}, {}, buffer) first, or give the block the binding that has its buffer",
            is_buffer ? "GL_SHADER_STORAGE_BUFFER" : "GL_UNIFORM_BUFFER", use.binding.index);
    }
    switch (use.missing) {
    case capture::Missing::Set:
        return "bind it first, in the same command buffer and at the pipeline's bind point";
    case capture::Missing::Binding:
        return fmt::format(
            "give the set's layout a VK_DESCRIPTOR_TYPE_{}_BUFFER there, or change the block's binding",
            is_buffer ? "STORAGE" : "UNIFORM");
    default: return "write that descriptor before the commands are submitted";
    }
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    std::set<std::pair<capture::EventId, std::string>> partly_bound; // by draw and array of blocks
    for (const auto& [use, count] : seen.block_uses) {
        if (use.is_bound()) {
            partly_bound.emplace(use.draw, seen.block_of(use).array_name);
        }
    }
    for (const auto& [use, count] : seen.block_uses) {
        const capture::ObservedBlock& observed = seen.block_of(use);
        const bool is_buffer = observed.is_buffer();
        if (use.is_bound() || observed.use == Use::None ||
            follows_refused_range(use, is_buffer, seen.recording)) {
            continue;
        }
        const bool is_certain =
            observed.use == Use::Certain || !partly_bound.contains({use.draw, observed.array_name});
        const std::string binding = binding_name(is_buffer, use.binding);
        CallFault fault{.call = seen.draw(use.draw).call,
                        .subject = observed.array_name + (observed.use == Use::Certain ? binding : ""),
                        .count = count,
                        .message = fmt::format("{} {} {}, {}", observed.name,
                                               is_certain ? "reads" : "may read", binding, cause_of(use)),
                        .hint = hint_for(use, is_buffer),
                        .block = observed.block(),
                        .shader_at = place_of(observed),
                        .severity = is_certain ? std::nullopt : std::optional(Severity::Note),
                        .is_in_state = true};
        if (use.binding.set && use.binding.call != 0) {
            fault.notes = {{use.binding.call, use.missing == capture::Missing::Binding ? "the layout is made"
                                                                                       : "the set is bound"}};
        }
        for (const capture::Binding& unread : use.unread_bindings) {
            if (fault.notes.size() < 3) {
                fault.notes.emplace_back(
                    unread.call, fmt::format("a buffer that no block reads is bound to {}", unread.index));
            }
        }
        reporter.add(std::move(fault));
    }
}

} // namespace

extern const Rule rule{
    .name = "buffer-unbound",
    .severity = Severity::Error,
    .summary = "a draw or dispatch uses a block that has no buffer",
    .explanation =
        "A block reads the buffer at its binding point, which is 0 unless layout(binding) or "
        "glUniformBlockBinding sets it. With no buffer there the values are undefined, and OpenGL raises no "
        "error. Only blocks that a stage uses count. An element of an array of blocks that only a variable "
        "index selects is a note, unless none of them has a buffer. In Vulkan, the descriptor may be "
        "unwritten, its set not bound, or its binding missing from the pipeline layout. Only `glslinspect "
        "run` can see this.",
    .bad = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    const float look[8] = {1, 0, 0, 0, 1, 0.5, 0};
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof look, look, GL_STATIC_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .fixed = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    const float look[8] = {1, 0, 0, 0, 1, 0.5, 0};
    glBindBufferBase(GL_UNIFORM_BUFFER, 1, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof look, look, GL_STATIC_DRAW);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Look"), 1);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::buffer_unbound
