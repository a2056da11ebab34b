#include "native/debuginfo/pdb/alignments.hpp"

#include <algorithm>
#include <bit>

namespace glslinspect::host::pdb {
namespace {

/// The greatest that MSVC allows.
constexpr std::uint64_t max_alignment = 8192;

/// The alignment that moves `end` up to `offset`, or 0 if `natural` does or none can.
std::uint64_t alignment_for_gap(std::uint64_t end, std::uint64_t offset, std::uint64_t natural,
                                std::uint64_t size) {
    if (offset <= end || offset - end < natural || offset - end >= max_alignment) {
        return 0;
    }
    const std::uint64_t least = std::bit_ceil(offset - end + 1);
    const std::uint64_t alignment =
        possible_alignment(std::max(least, likely_alignment), natural, offset, size);
    return alignment >= least ? alignment : 0;
}

} // namespace

std::uint64_t possible_alignment(std::uint64_t wanted, std::uint64_t natural, std::uint64_t offset,
                                 std::uint64_t size) {
    std::uint64_t alignment = std::bit_floor(std::min(wanted, max_alignment));
    while (alignment > natural && (offset % alignment != 0 || size % alignment != 0)) {
        alignment /= 2;
    }
    return alignment > natural ? alignment : 0;
}

std::uint64_t alignment_of_members(const HostType& record, const TypeTable& types) {
    std::uint64_t widest = 1;
    for (const HostMember& member : record.members) {
        widest = std::max({widest, member.alignment, types.alignment(member.type)});
    }
    return widest;
}

void infer_alignments(HostType& record, const TypeTable& types) {
    std::uint64_t end = 0;
    for (HostMember& member : record.members) {
        const std::uint64_t natural = std::max(member.alignment, types.alignment(member.type));
        member.alignment =
            std::max(member.alignment, alignment_for_gap(end, member.offset, natural, record.size));
        end = std::max(end, member.offset + types[member.type].size);
    }
    const std::uint64_t natural = std::max(record.alignment, alignment_of_members(record, types));
    record.alignment = std::max(record.alignment, alignment_for_gap(end, record.size, natural, record.size));
}

} // namespace glslinspect::host::pdb
