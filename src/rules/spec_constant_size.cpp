#include "model/member_index.hpp"
#include "rules/rule.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::rules::spec_constant_size {
namespace {

/// Describes what follows the array in memory, if anything: a later member, or the next element of an
/// enclosing array.
std::optional<std::string> what_follows(const Layout& layout, const FieldRow& field, std::size_t dimension) {
    const std::string inside = field.member_prefix();
    for (const FieldRow& other : flatten(layout.members)) {
        if (other->offset > field->offset && !other.path.starts_with(inside)) {
            return fmt::format("{} stays at offset {}", other.path, other->offset);
        }
    }
    const bool repeats = dimension > 0 || field.path.find('[') != std::string::npos;
    return repeats ? std::optional<std::string>("the enclosing array's next element does not move")
                   : std::nullopt;
}

void check_block(const Shader& /*shader*/, const Block& block, Reporter& reporter) {
    if (std::ranges::none_of(block.members, [](const Variable& member) {
            return has_array_sized(member.type, Sizing::Specialized);
        })) {
        return;
    }
    MemberIndex members(block.members);
    for (const FieldRow& field : flatten(block.computed().members)) {
        const Variable& member = members.at_path(field.path);
        for (std::size_t d = 0; d < field->array.size(); ++d) {
            if (member.type.array[d].sizing != Sizing::Specialized) {
                continue;
            }
            if (const std::optional<std::string> follower = what_follows(block.computed(), field, d)) {
                reporter.add(
                    block, member.at,
                    fmt::format(
                        "{}.{} is sized by a specialization constant, but {} if the size changes from {}",
                        block.name, field.path, *follower, field->array[d]),
                    "make the array the block's last member, or give it a constant size");
            }
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "spec-constant-size",
    .severity = Severity::Warning,
    .summary = "a member follows an array sized by a specialization constant",
    .explanation =
        "Offsets are computed when the shader is compiled, from the constant's default value. Specializing "
        "the constant changes the array's size but no offsets, so a larger value makes the array overlap the "
        "data after it.",
    .bad = {{"a.comp", R"(#version 450
layout(local_size_x = 1) in;
layout(constant_id = 0) const int LANES = 4;
layout(std430, binding = 0) buffer Road { vec4 lanes[LANES]; float limit; };
void main() { limit = lanes[0].x; }
)"}},
    .fixed = {{"a.comp", R"(#version 450
layout(local_size_x = 1) in;
layout(constant_id = 0) const int LANES = 4;
layout(std430, binding = 0) buffer Road { float limit; vec4 lanes[LANES]; };
void main() { limit = lanes[0].x; }
)"}},
    .check_block = check_block,
};

} // namespace glslinspect::rules::spec_constant_size
