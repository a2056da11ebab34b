#include "native/debuginfo/pdb/anonymous_members.hpp"

#include "host/model/found_structs.hpp"
#include "native/debuginfo/pdb/bytes.hpp"

#include <algorithm>
#include <limits>
#include <span>

namespace glslinspect::host::pdb {
namespace {

using PlacedMembers = std::span<const PlacedMember>;

/// For each member, the first bit that it or any later one occupies.
std::vector<std::uint64_t> lowest_bits_from(PlacedMembers members) {
    std::vector<std::uint64_t> lowest(members.size() + 1, std::numeric_limits<std::uint64_t>::max());
    for (std::size_t i = members.size(); i-- > 0;) {
        lowest[i] = std::min(lowest[i + 1], members[i].first_bit);
    }
    return lowest;
}

class Grouper {
public:
    Grouper(const HostType& owner, TypeTable& types) : owner_(owner), types_(types) {}

    /// The members of a struct. Its unions go on while a later member starts inside them.
    std::vector<HostMember> in_sequence(PlacedMembers members, std::size_t depth) {
        if (depth > max_nesting) {
            throw damaged("unions are nested too deeply");
        }
        const std::vector<std::uint64_t> lowest = lowest_bits_from(members);
        std::vector<HostMember> result;
        for (std::size_t first = 0, next = 1; first < members.size(); first = next++) {
            for (std::uint64_t end = members[first].end_bit; lowest[next] < end; ++next) {
                end = std::max(end, members[next].end_bit);
            }
            const std::uint64_t limit = next < members.size() ? members[next].member.offset : owner_.size;
            result.push_back(next == first + 1
                                 ? members[first].member
                                 : group(HostKind::Union,
                                         alternatives(members.subspan(first, next - first), depth + 1),
                                         limit));
        }
        return result;
    }

    /// The members of a union. Each starts where the one before it did.
    std::vector<HostMember> alternatives(PlacedMembers members, std::size_t depth) {
        std::vector<HostMember> result;
        for (std::size_t first = 0, next = 1; first < members.size(); first = next++) {
            const std::uint64_t end = std::max(members[first].end_bit, members[first].first_bit + 1);
            while (next < members.size() && members[next].first_bit >= end) {
                ++next;
            }
            result.push_back(next == first + 1
                                 ? members[first].member
                                 : group(HostKind::Struct,
                                         in_sequence(members.subspan(first, next - first), depth + 1),
                                         owner_.size));
        }
        return result;
    }

private:
    /// `limit` is the offset that its tail padding cannot pass.
    HostMember group(HostKind kind, std::vector<HostMember> members, std::uint64_t limit) {
        const std::uint64_t start = std::ranges::min_element(members, {}, &HostMember::offset)->offset;
        HostType type{.kind = kind,
                      .at = members.front().at,
                      .language = owner_.language,
                      .unit_file = owner_.unit_file,
                      .pack = owner_.pack};
        std::uint64_t alignment = 1;
        for (HostMember& member : members) {
            member.offset -= start;
            member.position = type.members.size();
            type.size = std::max(type.size, member.offset + types_[member.type].size);
            alignment = std::max({alignment, member.alignment, types_.alignment(member.type)});
            type.members.push_back(std::move(member));
        }
        std::ranges::stable_sort(type.members, {}, &HostMember::offset);
        if (const std::uint64_t padded = (type.size + alignment - 1) / alignment * alignment;
            start + padded <= limit) {
            type.size = padded;
        }
        HostMember member{.spelling = kind == HostKind::Union ? "union {...}" : "struct {...}",
                          .offset = start,
                          .at = type.at};
        member.type = types_.add(std::move(type));
        return member;
    }

    const HostType& owner_;
    TypeTable& types_;
};

} // namespace

std::vector<HostMember> with_anonymous_unions(const std::vector<PlacedMember>& members, const HostType& owner,
                                              TypeTable& types) {
    Grouper grouper(owner, types);
    return owner.kind == HostKind::Union ? grouper.alternatives(members, 0) : grouper.in_sequence(members, 0);
}

} // namespace glslinspect::host::pdb
