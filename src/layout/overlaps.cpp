#include "layout/overlaps.hpp"

#include <algorithm>

namespace glslinspect::layout {
namespace {

std::uint64_t end_of_bytes(const Field& field) {
    return field.is_runtime_array() ? UINT64_MAX : field.offset + field.size;
}

} // namespace

bool overlap(const Field& a, const Field& b) {
    return a.offset < end_of_bytes(b) && b.offset < end_of_bytes(a);
}

OverlapFinder::OverlapFinder(const std::vector<Field>& fields) {
    by_offset_.reserve(fields.size());
    for (const Field& field : fields) {
        by_offset_.push_back({&field, by_offset_.size()});
    }
    std::ranges::sort(by_offset_, {}, [](const Entry& entry) { return entry.field->offset; });
    std::uint64_t reach = 0;
    for (Entry& entry : by_offset_) {
        entry.reach = reach = std::max(reach, end_of_bytes(*entry.field));
    }
}

std::vector<std::size_t> OverlapFinder::find(const Field& other) const {
    std::vector<std::size_t> indices;
    for (auto entry = std::ranges::upper_bound(by_offset_, other.offset, {}, &Entry::reach);
         entry != by_offset_.end() && entry->field->offset < end_of_bytes(other); ++entry) {
        if (overlap(*entry->field, other)) {
            indices.push_back(entry->index);
        }
    }
    return indices;
}

} // namespace glslinspect::layout
