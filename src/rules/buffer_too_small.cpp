#include "rules/call_examples.hpp"
#include "rules/written_bytes.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::buffer_too_small {
namespace {

/// The first scalar that does not fit, in a member that a stage may use. A runtime array may have any length.
std::optional<layout::ScalarPlace> first_missing(const capture::ObservedBlock& observed, std::uint64_t size) {
    std::optional<layout::ScalarPlace> scalar = layout::scalar_from(observed.layout, size);
    while (scalar && !scalar->top->is_runtime_array() && observed.uses(scalar->top->name) == false) {
        scalar = layout::scalar_from(observed.layout, std::max(scalar->top->offset + scalar->top->size,
                                                               scalar->offset + scalar->size));
    }
    return scalar && !scalar->top->is_runtime_array() ? scalar : std::nullopt;
}

std::string other_layout_of_size(const capture::ObservedBlock& observed, std::uint64_t size) {
    return other_layout_that(observed, [&](const Layout& layout) {
        return layout.extent != observed.layout.extent && (layout.size == size || layout.extent == size);
    });
}

/// Vulkan allows a range that has only the elements that are in use, so a variable index proves nothing.
bool is_surely_short(const capture::ObservedBlock& observed, std::uint64_t size,
                     const layout::ScalarPlace& missing) {
    return observed.target == Target::OpenGL ||
           std::ranges::any_of(observed.declarations,
                               [&](const Block* block) { return size < block->accessed_end; }) ||
           has_array_sized(observed.block()->find_member(missing.top->name)->type, Sizing::Specialized) ||
           !other_layout_of_size(observed, size).empty();
}

std::string hint_for(const capture::ObservedBlock& observed, std::uint64_t size) {
    if (size == 0 && observed.target == Target::OpenGL) {
        return fmt::format("give the buffer {} bytes with glBufferData, and bind a range within them",
                           observed.layout.size);
    }
    const std::string other = other_layout_of_size(observed, size);
    return other.empty() ? fmt::format("make the range {} bytes", observed.layout.size)
                         : fmt::format("{} bytes is the size of {}, but the block is {}: `glslinspect "
                                       "header` writes a struct that fits",
                                       size, other, to_string(observed.layout.packing));
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& [use, count] : seen.block_uses) {
        const capture::ObservedBlock& observed = seen.block_of(use);
        const Layout& layout = observed.layout;
        if (!use.is_bound() || observed.use == capture::ObservedBlock::Use::None ||
            use.size >= observed.size || layout.members.empty()) {
            continue;
        }
        const std::optional<layout::ScalarPlace> missing = first_missing(observed, use.size);
        if (!missing && (layout.members.back().is_runtime_array() || observed.target == Target::Vulkan)) {
            continue;
        }
        const std::string has =
            fmt::format("the range at {} has {}", binding_name(observed.is_buffer(), use.binding),
                        count_of(use.size, "byte"));
        CallFault fault{.call = use.size_call != 0 ? use.size_call : seen.draw(use.draw).call,
                        .subject = observed.name,
                        .count = count,
                        .block = observed.block()};
        const bool is_proven = missing && is_surely_short(observed, use.size, *missing);
        if (missing) {
            fault.message =
                fmt::format("{}, but {} {} {}: {} is at {}", has, observed.name, is_proven ? "needs" : "has",
                            layout.extent, missing->path, missing->member_offset);
            fault.hint = is_proven ? hint_for(observed, use.size)
                                   : "this is a fault only if the shader's index gets that far";
            fault.shader_at = place_of(observed, missing->top->name);
            fault.notes = {{seen.draw(use.draw).call, is_proven ? "it is read" : "it may be read"}};
        } else {
            fault.message = fmt::format("{}, and {} has {}; the shaders read none of the rest", has,
                                        observed.name, observed.size);
            fault.hint = "WebGL and some drivers refuse a range that is smaller than the block";
            fault.shader_at = place_of(observed);
        }
        if (!is_proven || observed.use != capture::ObservedBlock::Use::Certain) {
            fault.severity = Severity::Note;
        }
        reporter.add(std::move(fault));
    }
}

} // namespace

extern const Rule rule{
    .name = "buffer-too-small",
    .severity = Severity::Error,
    .summary = "the range that is bound ends before a block's data",
    .explanation =
        "What a shader reads past the end of its range is undefined. Most drivers give zeros, and raise no "
        "error. The usual cause is the sizeof of a struct that lacks the padding of std140. It is a note if "
        "only the padding at the end is missing, or only members that no stage uses, since some drivers and "
        "WebGL refuse such a range. In Vulkan, it is also a note if only a variable index reaches the "
        "missing elements. Only `glslinspect run` can see this.",
    .bad = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    const float look[4] = {1, 1, 0.5, 0};
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof look, look, GL_STATIC_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .fixed = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    const float look[8] = {1, 0, 0, 0, 1, 0.5, 0};
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof look, look, GL_STATIC_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::buffer_too_small
