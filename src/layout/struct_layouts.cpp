#include "layout/struct_layouts.hpp"

#include "layout/compute.hpp"

namespace glslinspect::layout {
namespace {

/// Empty if a block can hold all the members.
std::string unsupported_member(const Type& type, const std::string& prefix) {
    for (const Variable& member : type.members) {
        if (member.type.kind == TypeKind::Unknown) {
            return "type '" + member.type.name + "' of member " + prefix + member.name +
                   " is not supported in a block";
        }
        if (std::string inner = unsupported_member(member.type, prefix + member.name + '.'); !inner.empty()) {
            return inner;
        }
    }
    return {};
}

} // namespace

StructLayouts lay_out_struct(const Variable& declared) {
    StructLayouts result{.failure = unsupported_member(declared.type, "")};
    if (!result.failure.empty()) {
        return result;
    }
    for (const Packing packing : {Packing::Std140, Packing::Std430, Packing::Scalar}) {
        Block block{.name = declared.name,
                    .storage = Storage::Buffer,
                    .packing = packing,
                    .at = declared.at,
                    .members = declared.type.members};
        try {
            block.layouts.push_back(compute(block, packing));
        } catch (const InputError&) {
            return {.failure = "its size overflows 64 bits"};
        }
        // A block's size is its extent rounded up to its alignment, and so is the stride of a struct.
        const std::uint64_t stride = block.computed().size;
        const Footprint own = footprint(declared.type, false, packing);
        result.layouts.push_back({std::move(block), own.size, own.alignment, stride});
    }
    return result;
}

} // namespace glslinspect::layout
