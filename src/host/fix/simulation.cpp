#include "host/fix/simulation.hpp"

#include "host/fix/causes.hpp"
#include "host/model/system_headers.hpp"
#include "layout/arithmetic.hpp"

#include <algorithm>
#include <limits>

namespace glslinspect::host {
namespace {

using Action = HostEdit::Action;

constexpr std::uint64_t unpacked = std::numeric_limits<std::uint64_t>::max();

/// Lays out `record` as a C compiler does under `#pragma pack(pack)`.
void place_members(HostType& record, std::uint64_t pack, const TypeTable& types) {
    std::uint64_t end = 0;
    std::size_t position = 0;
    layout::Alignment widest(std::max<std::uint64_t>(record.alignment, 1));
    for (HostMember& member : record.members) {
        const layout::Alignment own(std::min(pack, std::max(member.alignment, types.alignment(member.type))));
        member.offset = record.kind == HostKind::Union ? 0 : own.round_up(end);
        member.position = position++;
        end = std::max(end, member.offset + types[member.type].size);
        widest = std::max(widest, own);
    }
    record.size = widest.round_up(end);
}

bool has_layout_of_pack(const HostType& record, std::uint64_t pack, const TypeTable& types) {
    HostType copy = record;
    place_members(copy, pack, types);
    return copy.size == record.size &&
           std::ranges::equal(copy.members, record.members, {}, &HostMember::offset, &HostMember::offset);
}

void change(HostType& record, const Edit& edit) {
    std::vector<HostMember>& members = record.members;
    const auto place_of = [&](const HostMember* member) {
        return member ? std::ranges::find(members, member->name, &HostMember::name) : members.end();
    };
    const auto place = place_of(edit.member);
    switch (edit.action) {
    case Action::Align:
    case Action::Unalign: place->alignment = edit.alignment; break;
    case Action::AlignStruct: record.alignment = edit.alignment; break;
    case Action::Resize:
    case Action::Redeclare:
        place->type = edit.declared.type;
        place->spelling = edit.declared.spelling;
        break;
    case Action::Insert:
        members.insert(place, edit.declared)->at = edit.member ? edit.member->at : record.at;
        break;
    case Action::Remove:
    case Action::RemoveVirtual: members.erase(place); break;
    case Action::Move: {
        HostMember moved = *place;
        members.erase(place);
        members.insert(place_of(edit.before), std::move(moved));
        break;
    }
    case Action::AddReprC: std::ranges::stable_sort(members, {}, &HostMember::position); break;
    }
}

/// C and C++ allow a flexible array only at the end.
bool has_inner_flexible_array(const HostType& record, const TypeTable& types) {
    return !record.members.empty() &&
           std::any_of(record.members.begin(), record.members.end() - 1,
                       [&](const HostMember& member) { return types[member.type].is_flexible(); });
}

} // namespace

class Simulation::Rebuilder {
public:
    Rebuilder(Simulation& simulation, const Edits& edits, Assume assume)
        : simulation_(simulation), types_(simulation.types_), edits_(edits), assume_(assume),
          owner_(simulation.original_of(edits.front().owner)) {}

    std::optional<TypeId> rebuilt(TypeId id) {
        // A type's id is greater than those of the types that it contains.
        if (id < owner_) {
            return id;
        }
        const auto [entry, is_new] = done_.try_emplace(id);
        if (is_new) {
            entry->second = types_[id].kind == HostKind::Array ? rebuilt_array(id) : rebuilt_record(id);
        }
        return entry->second;
    }

private:
    std::optional<TypeId> rebuilt_array(TypeId id) {
        HostType array = types_[id];
        const std::optional<TypeId> element = rebuilt(array.element);
        if (!element || *element == array.element) {
            return element ? std::optional(id) : std::nullopt;
        }
        array.element = *element;
        array.size = array.length * types_[*element].size;
        return types_.add(std::move(array));
    }

    std::optional<TypeId> rebuilt_record(TypeId id) {
        HostType record = types_[id];
        const TypeId original = simulation_.original_of(id);
        const bool is_owner = original == owner_;
        bool is_changed = is_owner;
        for (HostMember& member : record.members) {
            const std::optional<TypeId> type = rebuilt(member.type);
            if (!type) {
                return std::nullopt;
            }
            is_changed |= *type != member.type;
            member.type = *type;
        }
        if (!is_changed) {
            return id;
        }
        for (std::size_t i = 0; is_owner && i < edits_.size(); ++i) {
            change(record, edits_[i]);
        }
        const std::optional<std::uint64_t> pack = simulation_.packing_of(original, assume_);
        if (!pack || (is_owner && is_library_header(record.at.file)) || !compiles(record, types_[id])) {
            return std::nullopt;
        }
        // Its fields stay where rustc put them until it gets #[repr(C)].
        if (is_reordered(types_[id]) && edits_.front().action != Action::AddReprC) {
            return std::nullopt;
        }
        place_members(record, *pack, types_);
        const TypeId edited = types_.add(std::move(record));
        simulation_.originals_.emplace(edited, original);
        return edited;
    }

    [[nodiscard]] bool compiles(const HostType& record, const HostType& before) const {
        return !has_inner_flexible_array(record, types_) || has_inner_flexible_array(before, types_);
    }

    Simulation& simulation_;
    TypeTable& types_;
    const Edits& edits_;
    Assume assume_;
    TypeId owner_;
    std::map<TypeId, std::optional<TypeId>> done_;
};

/// Bit-fields and some base classes give layouts that no value explains.
std::optional<std::uint64_t> Simulation::packing_of(TypeId original, Assume assume) {
    const HostType& record = types_[original];
    std::vector<std::uint64_t> packs{unpacked, 8, 4, 2, 1};
    if (record.language == Language::Rust) {
        packs = {record.pack == 0 ? unpacked : record.pack};
    }
    std::erase_if(packs, [&](std::uint64_t pack) { return !has_layout_of_pack(record, pack, types_); });
    if (packs.empty()) {
        return std::nullopt;
    }
    const bool may_be_packed = packs.front() != unpacked || record.pack != 0 || facts_.may_be_packed(record);
    return assume == Assume::Tightest && may_be_packed ? packs.back() : packs.front();
}

std::optional<TypeId> Simulation::apply(const Edits& edits, TypeId root, Assume assume) {
    const bool is_possible =
        std::ranges::all_of(edits, [&](const Edit& edit) { return can_be_made(edit, types_); });
    return is_possible ? Rebuilder(*this, edits, assume).rebuilt(root) : std::nullopt;
}

TypeId Simulation::original_of(TypeId id) const {
    const auto found = originals_.find(id);
    return found == originals_.end() ? id : found->second;
}

} // namespace glslinspect::host
