#include "rules/call_examples.hpp"
#include "rules/written_bytes.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::binding_shared {
namespace {

/// One may also be the start of the other.
bool have_same_fields(const Layout& a, const Layout& b) {
    const std::vector<FieldRow> first = flatten(a.members);
    const std::vector<FieldRow> second = flatten(b.members);
    const auto [own, other] = std::ranges::mismatch(first, second, [](const FieldRow& x, const FieldRow& y) {
        return x->offset == y->offset && x->array_strides == y->array_strides &&
               (x->type == y->type || (!x->members.empty() && !y->members.empty()));
    });
    return own == first.end() || other == second.end();
}

/// Buffer blocks that name one binding are views of one buffer, for its different types.
bool are_aliases(const Block& a, const Block& b) {
    return a.storage == Storage::Buffer && a.qualifiers.binding &&
           a.qualifiers.binding == b.qualifiers.binding;
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& [use, count] : seen.block_uses) {
        if (!use.shares_range_with) {
            continue;
        }
        const capture::ObservedBlock& own = seen.block_of(use);
        const capture::ObservedBlock& other =
            seen.blocks_of(seen.draw(use.draw).program)[*use.shares_range_with];
        if (own.block() == nullptr || other.block() == nullptr ||
            std::min(own.use, other.use) != capture::ObservedBlock::Use::Certain ||
            have_same_fields(own.layout, other.layout) || are_aliases(*own.block(), *other.block())) {
            continue;
        }
        const bool is_buffer = own.is_buffer();
        reporter.add(
            {.call = seen.draw(use.draw).call,
             .subject = own.name + ' ' + other.name,
             .count = count,
             .message = fmt::format("{} and {} both read {}, but have different layouts", other.name,
                                    own.name, binding_name(is_buffer, use.binding)),
             .hint = fmt::format("give each its own binding, with layout(binding) or {}",
                                 is_buffer ? "glShaderStorageBlockBinding" : "glUniformBlockBinding"),
             .block = own.block(),
             .shader_at = place_of(own),
             .notes = {{use.binding.call, "their buffer is bound"}}});
    }
}

} // namespace

extern const Rule rule{
    .name = "binding-shared",
    .severity = Severity::Warning,
    .summary = "two blocks of one program, with different layouts, read the same range",
    .explanation = "Every block starts at binding point 0. If the application forgets to move one, two "
                   "blocks read one buffer, and one of them gets the other's bytes. Blocks whose members lie "
                   "at the same offsets are not reported, nor are blocks that the shader gives one binding "
                   "on purpose. Only `glslinspect run` can see this.",
    .bad = {{"a.frag", R"(#version 330 core
layout(std140) uniform Look { float gain; vec3 color; };
layout(std140) uniform Fog { vec4 fog; };
out vec4 pixel;
void main() { pixel = fog + vec4(gain * color, 1.0); }
)"},
            calls(R"(void draw(GLuint program, GLuint buffer) {
    const float look[8] = {1, 0, 0, 0, 1, 0.5, 0};
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof look, look, GL_STATIC_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .fixed = {{"a.frag", R"(#version 330 core
layout(std140) uniform Look { float gain; vec3 color; };
layout(std140) uniform Fog { vec4 fog; };
out vec4 pixel;
void main() { pixel = fog + vec4(gain * color, 1.0); }
)"},
              calls(R"(void draw(GLuint program, GLuint buffer) {
    const float look[8] = {1, 0, 0, 0, 1, 0.5, 0};
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof look, look, GL_STATIC_DRAW);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Fog"), 1);
    glBindBufferRange(GL_UNIFORM_BUFFER, 1, buffer, 0, 16);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::binding_shared
