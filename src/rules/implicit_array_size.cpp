#include "model/member_index.hpp"
#include "rules/rule.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::rules::implicit_array_size {
namespace {

void check_block(const Shader& /*shader*/, const Block& block, Reporter& reporter) {
    if (std::ranges::none_of(block.members, [](const Variable& member) {
            return has_array_sized(member.type, Sizing::Implicit);
        })) {
        return;
    }
    MemberIndex members(block.members);
    for (const FieldRow& field : flatten(block.computed().members)) {
        const Variable& member = members.at_path(field.path);
        for (std::size_t d = 0; d < field->array.size(); ++d) {
            if (member.type.array[d].sizing == Sizing::Implicit) {
                reporter.add(
                    block, member.at,
                    fmt::format("{}.{} is implicitly sized to {} by the highest index that the code uses",
                                block.name, field.path, field->array[d]),
                    block.storage == Storage::Uniform
                        ? "give it an explicit size"
                        : "give it an explicit size, or make it the last member");
            }
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "implicit-array-size",
    .severity = Severity::Warning,
    .summary = "an array in a block is sized by the highest index that the code uses",
    .explanation =
        "Only the last member of a buffer block can be sized at run time. Any other array declared with `[]` "
        "is sized by the highest constant index in the shader, so editing a function can move the members "
        "after it.",
    .bad = {{"a.comp", R"(#version 430
layout(local_size_x = 1) in;
layout(std430, binding = 0) buffer Sums { float parts[]; float total; };
void main() { total = parts[3]; }
)"}},
    .fixed = {{"a.comp", R"(#version 430
layout(local_size_x = 1) in;
layout(std430, binding = 0) buffer Sums { float total; float parts[]; };
void main() { total = parts[3]; }
)"}},
    .check_block = check_block,
};

} // namespace glslinspect::rules::implicit_array_size
