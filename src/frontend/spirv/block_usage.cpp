#include "frontend/spirv/block_usage.hpp"

#include "layout/elements.hpp"
#include "util/text.hpp"

namespace glslinspect::frontend {
namespace {

using IndexSpan = std::span<const std::optional<std::uint32_t>>;

std::uint64_t end_in_struct(const std::vector<Field>& fields, std::vector<Variable>& members,
                            IndexSpan indices, bool is_read);

/// Where the bytes end that the indices select in a member. `is_read`: the access is a load of this member.
std::uint64_t end_in_member(const Field& field, Variable& member, IndexSpan indices, bool is_read) {
    std::uint64_t shift = 0;
    for (std::size_t d = 0; d < field.array.size(); ++d) {
        if (d >= indices.size() && field.array[d] == 0) {
            return 0; // only its length is asked for
        }
        shift += (d < indices.size() ? indices[d].value_or(0) : field.array[d] - 1) * field.array_strides[d];
    }
    indices = indices.subspan(std::min(indices.size(), field.array.size()));
    if (member.type.is_struct()) {
        return shift + end_in_struct(field.members, member.type.members, indices, is_read);
    }
    if (is_read) {
        member.read = true;
    }
    const std::uint64_t scalars =
        indices.empty() || member.type.is_matrix() ? 1 : indices.front().value_or(0) + std::uint64_t{1};
    return shift + field.offset +
           (indices.empty() ? layout::data_size(field) : scalars * byte_width(member.type.scalar));
}

std::uint64_t end_in_struct(const std::vector<Field>& fields, std::vector<Variable>& members,
                            IndexSpan indices, bool is_read) {
    if (!indices.empty()) {
        const std::uint32_t i = indices.front().value_or(0);
        return i < fields.size() ? end_in_member(fields[i], members[i], indices.subspan(1), is_read) : 0;
    }
    // Compilers load a whole struct for the sake of one member.
    std::uint64_t end = 0;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        end = std::max(end, end_in_member(fields[i], members[i], {}, false));
    }
    return end;
}

} // namespace

void mark_usage(Block& block, std::uint32_t variable, const SpirvUsage& usage) {
    const std::size_t dimensions = block.array.size();
    for (std::uint32_t i = 0; i < block.members.size(); ++i) {
        block.members[i].used = usage.uses_member(variable, dimensions, i);
    }
    for (const SpirvUsage::Indices& indices : usage.accesses(variable)) {
        const std::optional<std::uint32_t> element = indices.empty() ? std::nullopt : indices.front();
        if (dimensions > 0 && element && !contains(block.used_elements, *element)) {
            block.used_elements.push_back(*element);
        }
        block.is_indexed_by_variable |= dimensions > 0 && !element;
        const bool is_read_only = block.storage == Storage::Uniform || block.storage == Storage::PushConstant;
        block.accessed_end = std::max(
            block.accessed_end,
            end_in_struct(block.layouts.front().members, block.members,
                          IndexSpan(indices).subspan(std::min(dimensions, indices.size())), is_read_only));
    }
}

} // namespace glslinspect::frontend
