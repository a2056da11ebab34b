#include "native/driver/source_text.hpp"

#include <algorithm>

namespace glslinspect::driver {

bool has_offset_or_align(const Block& block) {
    return std::ranges::any_of(block.members, [](const Variable& member) {
        return member.qualifiers.offset || member.qualifiers.align;
    });
}

Packing packing_in_source(const Block& block, bool all_packed) {
    return all_packed && !has_offset_or_align(block) ? Packing::Packed : block.packing;
}

std::string fill_slots(const DriverSource& source, const std::vector<Block>& blocks, bool all_packed) {
    std::string text;
    std::size_t next = 0;
    for (const DriverSource::Slot& slot : source.slots) {
        const auto block = std::ranges::find_if(blocks, [&](const Block& candidate) {
            return candidate.name == slot.block &&
                   candidate.storage == (slot.is_buffer ? Storage::Buffer : Storage::Uniform);
        });
        text.append(source.text, next, slot.position - next);
        text += to_string(block == blocks.end() ? Packing::Std430 : packing_in_source(*block, all_packed));
        next = slot.position;
    }
    return text.append(source.text, next);
}

std::string text_as_written(const DriverSource& source, const std::vector<Block>& blocks) {
    std::string text = fill_slots(source, blocks, false);
    for (std::size_t at = 0; (at = text.find(DriverSource::late_directive, at)) != std::string::npos;) {
        text.replace(at, DriverSource::late_directive.size(), "#");
    }
    return text;
}

} // namespace glslinspect::driver
