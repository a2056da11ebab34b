#include "rules/call_examples.hpp"
#include "rules/written_bytes.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::buffer_misaligned {
namespace {

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& [range, count] : seen.recording.odd_offsets) {
        const bool is_refused = range.offset % range.alignment != 0;
        const bool is_vulkan = range.binding.set.has_value();
        const std::string lead = fmt::format("the range for {} starts at offset {}",
                                             binding_name(range.is_buffer, range.binding), range.offset);
        CallFault fault{
            .call = range.binding.call,
            .subject = fmt::format("{} {}", range.is_buffer, is_refused),
            .count = count,
            .message =
                is_refused
                    ? fmt::format("{}, which is no multiple of {}{}", lead, range.alignment,
                                  is_vulkan ? "" : ", so it is not bound")
                    : fmt::format("{}, which suits this driver's alignment of {}, but not the 256 of others",
                                  lead, range.alignment),
            .hint = is_vulkan ? fmt::format("round offsets up to min{}BufferOffsetAlignment",
                                            range.is_buffer ? "Storage" : "Uniform")
                              : fmt::format("round offsets up to GL_{}_BUFFER_OFFSET_ALIGNMENT",
                                            range.is_buffer ? "SHADER_STORAGE" : "UNIFORM"),
            .severity = is_refused ? std::nullopt : std::optional(Severity::Note)};
        for (const auto& [use, uses] : seen.block_uses) {
            const capture::ObservedBlock& observed = seen.block_of(use);
            if (use.binding.index != range.binding.index || use.binding.set != range.binding.set ||
                observed.is_buffer() != range.is_buffer) {
                continue;
            }
            fault.block = observed.block();
            fault.shader_at = place_of(observed);
            if (is_refused && !use.is_bound()) {
                fault.notes = {{seen.draw(use.draw).call,
                                fmt::format("so {} has no buffer when it is read", observed.name)}};
                break;
            }
        }
        reporter.add(std::move(fault));
    }
}

} // namespace

extern const Rule rule{
    .name = "buffer-misaligned",
    .severity = Severity::Error,
    .summary = "a range's offset is no multiple of the driver's alignment",
    .explanation =
        "glBindBufferRange refuses an offset that is no multiple of GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT or "
        "GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT, and the old range stays bound. The alignment is at most "
        "256, so an offset that only breaks 256 is a note: it works here, and fails on other drivers unless "
        "the application asks for their alignment. In Vulkan, the same holds for a descriptor's offset and "
        "for a dynamic offset. Only `glslinspect run` can see this.",
    .bad = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    glBindBuffer(GL_UNIFORM_BUFFER, buffer);
    glBufferData(GL_UNIFORM_BUFFER, 512, NULL, GL_DYNAMIC_DRAW);
    glBindBufferRange(GL_UNIFORM_BUFFER, 0, buffer, 28, 32);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .fixed = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    glBindBuffer(GL_UNIFORM_BUFFER, buffer);
    glBufferData(GL_UNIFORM_BUFFER, 512, NULL, GL_DYNAMIC_DRAW);
    glBindBufferRange(GL_UNIFORM_BUFFER, 0, buffer, 256, 32);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::buffer_misaligned
