#include "layout/infer.hpp"

#include "layout/arithmetic.hpp"
#include "layout/compare.hpp"
#include "layout/compute.hpp"
#include "model/error.hpp"

#include <algorithm>
#include <set>

namespace glslinspect::layout {
namespace {

bool produces(const Block& block, const Layout& observed) {
    try {
        return compare(compute(block, block.packing), observed).empty();
    } catch (const InputError&) {
        return false; // the offsets break this packing's rules
    }
}

Block with_offsets(Block block, const Layout& observed) {
    const FieldsByName fields(observed.members);
    for (Variable& member : block.members) {
        member.qualifiers.offset = fields.find(member.name)->offset;
    }
    return block;
}

bool have_same_members(const std::vector<Field>& first, const std::vector<Field>& second) {
    return std::ranges::equal(first, second, [](const Field& a, const Field& b) {
        return a.name == b.name && a.array == b.array && !compare(a, b) &&
               have_same_members(a.members, b.members);
    });
}

void borrow_sizes(std::vector<Field>& observed, const std::vector<Field>& computed) {
    for (std::size_t i = 0; i < computed.size(); ++i) {
        observed[i].size = computed[i].size;
        // Nothing shows the stride of an array with one element, and no byte depends on it.
        for (std::size_t d = 0; d < computed[i].array.size(); ++d) {
            if (computed[i].array[d] == 1 && observed[i].array_strides[d] == 0) {
                observed[i].array_strides[d] = computed[i].array_strides[d];
            }
        }
        borrow_sizes(observed[i].members, computed[i].members);
    }
}

std::uint64_t scalar_alignment(const std::vector<Variable>& members) {
    std::uint64_t widest = 1;
    for (const Variable& member : members) {
        widest = std::max(widest, footprint(member.type, false, Packing::Scalar).alignment);
    }
    return widest;
}

/// Ends each field before the next one, and at `limit`. HLSL puts a member into the padding that ends an
/// array, a matrix or a struct.
void trim_sizes(const std::vector<Variable>& members, std::vector<Field>& fields, std::uint64_t limit) {
    std::set<std::uint64_t> starts;
    for (const Field& field : fields) {
        starts.insert(field.offset);
    }
    for (std::size_t i = 0; i < fields.size(); ++i) {
        Field& field = fields[i];
        const auto next = starts.upper_bound(field.offset);
        const std::uint64_t end =
            std::max(field.offset, next == starts.end() ? limit : std::min(limit, *next));
        if (field.array.empty() && members[i].type.is_struct()) {
            trim_sizes(members[i].type.members, field.members, end);
            field.size = end_of(field.members, field.offset) - field.offset;
        } else if (!field.array.empty()) {
            trim_sizes(members[i].type.members, field.members, field.offset + field.array_strides.back());
        }
        if (!field.array.empty() || field.matrix_stride != 0) {
            field.size = std::min(field.size, end - field.offset);
        }
    }
}

} // namespace

Block with_inferred_packing(Block block, const Layout& observed) {
    const bool is_uniform = block.storage == Storage::Uniform;
    const Packing usual = is_uniform ? Packing::Std140 : Packing::Std430;
    for (const bool needs_offsets : {false, true}) {
        Block candidate = needs_offsets ? with_offsets(block, observed) : block;
        for (const Packing packing :
             {usual, is_uniform ? Packing::Std430 : Packing::Std140, Packing::Scalar}) {
            candidate.packing = packing;
            if (produces(candidate, observed)) {
                return candidate;
            }
        }
    }
    block.packing = Packing::Explicit;
    return block;
}

Layout explicit_layout(const Block& block, Layout observed) {
    observed.source = computed_source;
    observed.packing = Packing::Explicit;
    trim_sizes(block.members, observed.members, UINT64_MAX);
    observed.extent = end_of(observed.members);
    observed.size = Alignment(scalar_alignment(block.members)).round_up(observed.extent);
    return observed;
}

void borrow_padding(Layout& observed, const Layout& computed) {
    if (!have_same_members(observed.members, computed.members)) {
        return;
    }
    borrow_sizes(observed.members, computed.members);
    observed.extent = computed.extent;
    observed.size = observed.is_from_driver() ? observed.size : computed.size;
}

} // namespace glslinspect::layout
