#include "rules/call_examples.hpp"
#include "rules/written_bytes.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::rules::member_unwritten {
namespace {

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    // A misplaced write leaves gaps for all later draws, and its own finding names them.
    std::set<const Block*> with_misplaced_writes;
    for (const auto& [use, count] : seen.block_uses) {
        const capture::ObservedBlock& observed = seen.block_of(use);
        if (std::ranges::any_of(use.new_writes, [&](const capture::Write& write) {
                return find_misplacement(write, observed.layout).has_value();
            })) {
            with_misplaced_writes.insert(observed.block());
        }
    }
    for (const auto& [use, count] : seen.block_uses) {
        const capture::ObservedBlock& observed = seen.block_of(use);
        const std::vector<layout::ScalarPlace> members = unwritten_members(use, observed);
        if (members.empty() || observed.use != capture::ObservedBlock::Use::Certain ||
            with_misplaced_writes.contains(observed.block())) {
            continue;
        }
        const layout::ScalarPlace& first = members.front();
        const auto written = static_cast<std::uint64_t>(use.unwritten.front().start);
        const std::string other = other_layout_that(observed, [&](const Layout& layout) {
            return layout.extent == written || layout.size == written;
        });
        const bool is_pushed = observed.storage == Storage::PushConstant;
        const std::string remedy =
            is_pushed ? "push it in the same command buffer, with the flags of all stages that read it"
                      : "write it, or give the buffer its first values when it is allocated";
        CallFault fault{
            .call = seen.draw(use.draw).call,
            .subject = observed.name,
            .count = count,
            .message = fmt::format(
                "{} at offset {} is read, but {} never {}{}",
                member_name(*observed.block(), observed.name, first.path), first.member_offset,
                first.offset == first.member_offset ? "was"
                                                    : fmt::format("from byte {} on it was", first.offset),
                is_pushed ? "pushed" : "written",
                members.size() == 1 ? ""
                                    : fmt::format(", like {}", count_of(members.size() - 1, "other member"))),
            .hint = other.empty()
                        ? remedy
                        : fmt::format(
                              "the first {} bytes were written, which is the size of {}, but the block is {}",
                              written, other, to_string(observed.layout.packing)),
            .block = observed.block(),
            .shader_at = place_of(observed, first.path),
            .is_in_state = true};
        if (!use.new_writes.empty()) {
            const capture::Write& last = use.new_writes.back();
            fault.notes = {{last.call, fmt::format("bytes {} to {} are written", last.start, last.end - 1)}};
        }
        reporter.add(std::move(fault));
    }
}

} // namespace

extern const Rule rule{
    .name = "member-unwritten",
    .severity = Severity::Warning,
    .summary = "a shader reads a member that was never written, while others were",
    .explanation = "A buffer that is allocated without data has undefined contents, which are often zeros on "
                   "one driver and not on the next. This rule looks at uniform blocks that are partly "
                   "written, and at their members that are not arrays. A mapped range counts as written, and "
                   "so does a buffer that the GPU can write. In Vulkan, it looks at push constants. Only "
                   "`glslinspect run` can see this.",
    .bad = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, 32, NULL, GL_DYNAMIC_DRAW);
    glBufferSubData(GL_UNIFORM_BUFFER, 0, 4, (float[]){1});
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .fixed = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, 32, NULL, GL_DYNAMIC_DRAW);
    glBufferSubData(GL_UNIFORM_BUFFER, 0, 4, (float[]){1});
    glBufferSubData(GL_UNIFORM_BUFFER, 16, 12, (float[]){1, 0.5, 0});
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::member_unwritten
