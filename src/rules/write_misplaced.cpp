#include "rules/call_examples.hpp"
#include "rules/written_bytes.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::write_misplaced {
namespace {

using Kind = Misplacement::Kind;

std::string describe(const capture::Write& write, const Misplacement& wrong, const std::string& block) {
    const std::uint64_t size = write.end - write.start;
    const std::string lead = fmt::format("{} {} written at offset {} of {}", count_of(size, "byte"),
                                         size == 1 ? "is" : "are", write.start, block);
    const layout::ScalarPlace& scalar = wrong.scalar;
    if (wrong.kind == Kind::StartsInPadding) {
        return fmt::format("{}, which is padding; {} is at {}", lead, scalar.path, scalar.offset);
    }
    return fmt::format("{}, and {} inside {}, which has {} bytes at {}", lead,
                       wrong.kind == Kind::StartsInScalar ? "the write starts" : "the write ends",
                       (layout::data_size(*scalar.field) > scalar.size ? "a component of " : "") +
                           scalar.path,
                       scalar.size, scalar.offset);
}

std::string hint_for(const capture::Write& write, const Misplacement& wrong,
                     const capture::ObservedBlock& observed) {
    const layout::ScalarPlace& scalar = wrong.scalar;
    if (wrong.kind != Kind::StartsInPadding) {
        const Type* const type = layout::numeric_type(*scalar.field);
        return type != nullptr && type->scalar == Scalar::Bool
                   ? "a bool takes 4 bytes in a block: write it as an int"
                   : "write whole scalars";
    }
    std::string meant;
    const std::string other = other_layout_that(observed, [&](const Layout& layout) {
        const std::optional<layout::ScalarPlace> there = layout::scalar_from(layout, write.start);
        meant = there && there->member_offset == static_cast<std::uint64_t>(write.start) ? there->path : "";
        return !meant.empty();
    });
    return other.empty() ? "`glslinspect --why` explains each offset"
                         : fmt::format("{} is the offset of {} in {}, but the block is {}, where it is {}",
                                       write.start, meant, other, to_string(observed.layout.packing),
                                       layout::scalar_offset(observed.layout, meant).value_or(0));
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& [use, count] : seen.block_uses) {
        const capture::ObservedBlock& observed = seen.block_of(use);
        for (const capture::Write& write : use.new_writes) {
            const std::optional<Misplacement> wrong = find_misplacement(write, observed.layout);
            if (!wrong || observed.use == capture::ObservedBlock::Use::None) {
                continue;
            }
            CallFault fault{.call = write.call,
                            .subject = observed.array_name + ' ' + wrong->scalar.top->name + ' ' +
                                       wrong->scalar.field->name,
                            .count = count,
                            .message = describe(write, *wrong, observed.name),
                            .hint = hint_for(write, *wrong, observed),
                            .block = observed.block(),
                            .shader_at = place_of(observed, wrong->scalar.top->name)};
            for (const layout::ScalarPlace& member : unwritten_members(use, observed)) {
                fault.notes.emplace_back(seen.draw(use.draw).call,
                                         fmt::format("so {} was never written when it is read", member.path));
            }
            reporter.add(std::move(fault));
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "write-misplaced",
    .severity = Severity::Warning,
    .summary = "a write starts in a block's padding, or starts or ends inside a scalar",
    .explanation = "An offset that was computed by hand often leaves out padding, and a bool has one byte in "
                   "C++ but four in a block. Writes of single elements, columns and components are normal, "
                   "and are not reported. A write is judged by the first block that reads it. Maps, copies "
                   "and clears are not judged. Only `glslinspect run` can see this.",
    .bad = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, 32, NULL, GL_DYNAMIC_DRAW);
    glBufferSubData(GL_UNIFORM_BUFFER, 0, 4, (float[]){1});
    glBufferSubData(GL_UNIFORM_BUFFER, 4, 12, (float[]){1, 0.5, 0});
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

} // namespace glslinspect::rules::write_misplaced
