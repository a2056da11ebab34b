#include "model/member_index.hpp"
#include "rules/rule.hpp"
#include "rules/written_bytes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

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

/// `end` is where the data after these fields starts.
void check_overlaps(const std::vector<FieldRow>& rows, const std::vector<Variable>& members,
                    std::uint64_t end,
                    const std::function<void(const FieldRow&, const Variable&, std::uint64_t length,
                                             std::uint64_t room)>& report) {
    std::set<std::uint64_t> starts{end};
    std::ranges::transform(rows, std::inserter(starts, starts.end()),
                           [](const FieldRow& row) { return row->offset; });
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Field& field = *rows[i];
        const auto next = starts.upper_bound(field.offset);
        std::uint64_t room = (next == starts.end() ? UINT64_MAX : *next) - field.offset;
        for (std::size_t d = 0; d < field.array.size(); room = field.array_strides[d++]) {
            const std::uint64_t fitting = (room - 1) / std::max<std::uint64_t>(field.array_strides[d], 1) + 1;
            if (members[i].type.array[d].sizing == Sizing::Specialized && field.array[d] > fitting) {
                report(rows[i], members[i], field.array[d], fitting);
            }
        }
        std::vector<FieldRow> inner;
        std::ranges::transform(field.members, std::back_inserter(inner),
                               [&](const Field& member) { return rows[i].member(member); });
        check_overlaps(inner, members[i].type.members, field.offset + room, report);
    }
}

/// A run knows the lengths.
void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& entry : seen.recording.programs) {
        for (const capture::ObservedBlock& observed : seen.blocks_of(entry.first)) {
            if (observed.target != Target::Vulkan) {
                continue;
            }
            std::vector<FieldRow> rows;
            std::ranges::transform(observed.layout.members, std::back_inserter(rows), row_of);
            check_overlaps(
                rows, observed.block()->members, UINT64_MAX,
                [&](const FieldRow& row, const Variable& member, std::uint64_t length,
                    std::uint64_t fitting) {
                    const std::string name = member_name(*observed.block(), observed.array_name, row.path);
                    reporter.add(
                        {.call = entry.second.call,
                         .subject = name,
                         .count = 1,
                         .message = fmt::format(
                             "{} is specialized to {} elements, but only {} fit before the data after it",
                             name, length, fitting),
                         .hint = "offsets come from the default length: make the array the last member, or "
                                 "raise the default",
                         .block = observed.block(),
                         .shader_at = member.at});
                });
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
        "data after it. `glslinspect run` knows the value, and reports only a real overlap.",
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
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::spec_constant_size
