#include "layout/padding.hpp"

#include "layout/compute.hpp"

#include <algorithm>

namespace glslinspect::layout {

std::uint64_t data_bytes(const Type& type) {
    std::uint64_t bytes =
        type.is_struct() ? 0 : leaf_size(type, std::uint64_t{byte_width(type.scalar)} * type.rows, false);
    for (const Variable& member : type.members) {
        bytes += data_bytes(member.type);
    }
    for (const Dimension& dimension : type.array) {
        bytes *= std::max<std::uint64_t>(dimension.length, 1);
    }
    return bytes;
}

const Field* runtime_array_of(const Block& block) {
    const Variable& last = block.members.back();
    return last.type.is_runtime_array() ? block.computed().find(last.name) : nullptr;
}

double padding_share(const Block& block) {
    const Layout& computed = block.computed();
    std::uint64_t size = computed.size;
    std::uint64_t data = 0;
    if (const Field* const array = runtime_array_of(block)) {
        size = array->array_strides.front();
        data = data_bytes(block.members.back().type);
    } else {
        for (const Variable& member : block.members) {
            data += data_bytes(member.type);
        }
        if (block.storage == Storage::PushConstant) { // what lies before the first member is another stage's
            size -= std::ranges::min_element(computed.members, {}, &Field::offset)->offset;
        }
    }
    return data >= size ? 0 : static_cast<double>(size - data) / static_cast<double>(size);
}

} // namespace glslinspect::layout
