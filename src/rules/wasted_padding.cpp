#include "layout/overlaps.hpp"
#include "layout/padding.hpp"
#include "layout/reorder.hpp"
#include "model/glsl_text.hpp"
#include "model/member_index.hpp"
#include "rules/rule.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>

namespace glslinspect::rules::wasted_padding {
namespace {

constexpr std::uint64_t min_saving_from_order = 16;
constexpr std::uint64_t min_saving_from_array = 48;

bool is_worth_a_change(std::uint64_t size, std::uint64_t smaller, std::uint64_t min_saving) {
    return smaller < size && size - smaller >= min_saving && size - smaller >= size / 10;
}

/// 0 if the block does not end in a runtime array.
std::uint64_t runtime_stride(const Block& block) {
    const Field* const array = layout::runtime_array_of(block);
    return array == nullptr ? 0 : array->array_strides.front();
}

bool same_order(const std::vector<Variable>& a, const std::vector<Variable>& b) {
    return std::ranges::equal(a, b, {}, &Variable::name, &Variable::name);
}

void add_changed_structs(const std::vector<Variable>& before, const std::vector<Variable>& after,
                         std::vector<std::string>& definitions) {
    const MemberIndex moved(after);
    for (const Variable& old : before) {
        const Type& type = moved.find(old.name)->type;
        add_changed_structs(old.type.members, type.members, definitions);
        if (!same_order(old.type.members, type.members) && !contains(definitions, struct_definition(type))) {
            definitions.push_back(struct_definition(type));
        }
    }
}

void check_order(const Block& block, std::size_t pinned, Reporter& reporter) {
    const Block tight = layout::tightest_order(block, pinned);
    const std::uint64_t size = block.computed().size;
    const std::uint64_t tight_size = tight.computed().size;
    std::string message;
    if (is_worth_a_change(runtime_stride(block), runtime_stride(tight), 1)) {
        message = fmt::format(
            "reordering members shrinks each element of {}.{} from {} to {} bytes, which saves {} each",
            block.name, block.members.back().name, runtime_stride(block), runtime_stride(tight),
            runtime_stride(block) - runtime_stride(tight));
    } else if (is_worth_a_change(size, tight_size, min_saving_from_order)) {
        message = fmt::format("reordering members shrinks {} from {} to {} bytes, which saves {}", block.name,
                              size, tight_size, size - tight_size);
    } else {
        return;
    }
    std::vector<std::string> definitions;
    add_changed_structs(block.members, tight.members, definitions);
    Finding& finding =
        reporter.add(block, block.at, message, "use this order, in the host code and the other stages too:");
    finding.listing = join(definitions, "") + block_declaration(tight);
}

void check_scalar_arrays(const Block& block, std::size_t pinned, Reporter& reporter) {
    const std::vector<Field>& members = block.computed().members;
    const std::vector<Field> movable(members.begin() + static_cast<std::ptrdiff_t>(pinned), members.end());
    MemberIndex declared(block.members);
    for (const FieldRow& field : flatten(movable)) {
        if (field->array.size() != 1 || field->array_strides.front() != 16) {
            continue;
        }
        const Variable& member = declared.at_path(field.path);
        Type vectors = member.type;
        if (vectors.kind != TypeKind::Numeric || vectors.rows > 1 || byte_width(vectors.scalar) != 4 ||
            vectors.array.front().sizing != Sizing::Fixed) {
            continue;
        }
        vectors.rows = 4;
        vectors.array.front().length = (field->array.front() + 3) / 4;
        const std::uint64_t saving = field->size - 16 * vectors.array.front().length;
        if (is_worth_a_change(block.computed().size, block.computed().size - saving, min_saving_from_array)) {
            Finding& finding = reporter.add(
                block, member.at,
                fmt::format("{}.{} is {} bytes, but would be {} as {}, which saves {}", block.name,
                            field.path, field->size, field->size - saving, full_type_name(vectors), saving),
                fmt::format("replace {0}[i] with {0}[i / 4][i % 4], and use this declaration, in the host "
                            "code and the other stages too:",
                            member.name));
            finding.listing =
                member_declaration({member.name, vectors, member.qualifiers}, member.qualifiers.row_major) +
                '\n';
        }
    }
}

std::vector<const Block*> blocks_in_memory(const Shader& shader) {
    std::vector<const Block*> blocks;
    for (const Block& block : shader.blocks) {
        if (block.in_memory()) {
            blocks.push_back(&block);
        }
    }
    return blocks;
}

/// How many leading members reach the bytes that `other` declares. A complete copy can be reordered too.
std::size_t shared_prefix(const Block& block, const Block& other) {
    const std::vector<Field>& own = block.computed().members;
    const std::vector<Field>& theirs = other.computed().members;
    const auto is_copy = [](const Field& a, const Field& b) {
        return a.offset == b.offset && a.size == b.size;
    };
    if (std::ranges::equal(own, theirs, is_copy)) {
        return 0;
    }
    const layout::OverlapFinder overlaps(theirs);
    const auto is_shared = [&](const Field& field) { return !overlaps.find(field).empty(); };
    return own.rend() - std::find_if(own.rbegin(), own.rend(), is_shared);
}

/// How many leading members reach those that Qt Quick writes at fixed offsets.
std::size_t qt_prefix(const Block& block) {
    const auto is_set_by_qt = [](const Variable& member) {
        return member.name == "qt_Matrix" || member.name == "qt_Opacity";
    };
    return block.members.rend() - std::find_if(block.members.rbegin(), block.members.rend(), is_set_by_qt);
}

/// By declaration, since a header's block has to suit every shader that includes it.
std::map<Location, std::size_t> find_pinned_members(const RunContext& run) {
    std::map<Location, std::size_t> pinned;
    const auto pin_among = [&](const std::vector<const Block*>& blocks, auto share_a_buffer) {
        for (const Block* const block : blocks) {
            for (const Block* const other : blocks) {
                if (share_a_buffer(*block, *other)) {
                    pinned[block->at] = std::max(pinned[block->at], shared_prefix(*block, *other));
                }
            }
        }
    };
    const auto have_one_name = [](const Block& a, const Block& b) {
        return a.storage == b.storage && a.name == b.name;
    };
    for (const link::LinkedProgram& program : run.programs.accepted) {
        std::vector<const Block*> blocks;
        for (const Shader* const shader : program.result.stages) {
            append(blocks, blocks_in_memory(*shader));
        }
        pin_among(blocks, have_one_name);
        pin_among(blocks, link::share_a_buffer);
    }
    std::vector<const Block*> common;
    for (const Shader& shader : run.shaders) {
        for (const Block* const block : blocks_in_memory(shader)) {
            const auto is_known = [&](const Block* known) { return known->at == block->at; };
            if (contains(run.inputs.common_blocks, block->name) && std::ranges::none_of(common, is_known)) {
                common.push_back(block);
            }
        }
    }
    pin_among(common, have_one_name);
    return pinned;
}

void check_run(const RunContext& run, Reporter& reporter) {
    std::map<Location, std::size_t> shared = find_pinned_members(run);
    for (const Shader& shader : run.shaders) {
        for (const Block* const block : blocks_in_memory(shader)) {
            // The advice needs offsets that are the same on every driver, and source code to apply it to.
            if (is_portable(block->packing) && !shader.is_spirv() && block->at.line != 0) {
                const std::size_t pinned =
                    std::clamp(shared[block->at], qt_prefix(*block), block->members.size());
                check_order(*block, pinned, reporter);
                check_scalar_arrays(*block, pinned, reporter);
            }
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "wasted-padding",
    .severity = Severity::Note,
    .summary = "reordering members, or packing a scalar array into vec4s, would shrink the block",
    .explanation =
        "A scalar fits in the four bytes after a vec3, and std140 uses 16 bytes for each element of a "
        "scalar array. The rule fires if the saving is at least a tenth of the block, and at least 16 bytes "
        "for reordering or 48 bytes for an array. The host's structs, the other stages and any struct "
        "constructors have to change too. Members stay in place if another stage declares only those, or if "
        "Qt sets them.",
    .bad = {{"a.frag", R"(#version 330 core
layout(std140) uniform Fog { float near; vec3 color; float far; vec3 up; };
out vec4 pixel;
void main() { pixel = vec4(color * up, far - near); }
)"}},
    .fixed = {{"a.frag", R"(#version 330 core
layout(std140) uniform Fog { vec3 color; float near; vec3 up; float far; };
out vec4 pixel;
void main() { pixel = vec4(color * up, far - near); }
)"}},
    .check_run = check_run,
};

} // namespace glslinspect::rules::wasted_padding
