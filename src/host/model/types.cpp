#include "host/model/types.hpp"

#include "host/model/names.hpp"
#include "model/type.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <array>
#include <iterator>
#include <limits>

namespace glslinspect::host {
namespace {

std::string content_of(const HostType& type) {
    std::string text =
        fmt::format("{} {} {} {} {} {} {} {}", static_cast<int>(type.kind), type.name, type.size,
                    type.alignment, type.element, type.length, type.at.file, type.at.line);
    for (const HostMember& member : type.members) {
        text += fmt::format(";{} {} {} {} {}", member.name, member.type, member.offset, member.alignment,
                            member.position);
    }
    return text;
}

bool is_wrapper(const HostType& type) {
    return type.kind == HostKind::Struct && !type.members.empty() && type.members.front().offset == 0 &&
           std::all_of(type.members.begin() + 1, type.members.end(),
                       [](const HostMember& member) { return is_padding_name(member.name); });
}

bool is_standard_class(const HostType& type) {
    // MSVC keeps its SIMD types, such as __m128, in the folder of its standard library.
    const bool is_msvc =
        to_lower(type.at.file).find("/vc/tools/msvc/") != std::string::npos && !type.name.starts_with("__");
    return (is_msvc || type.at.file.find("/include/c++/") != std::string::npos) &&
           !type.name.starts_with("array<");
}

} // namespace

std::string_view to_string(Language language) {
    static constexpr std::array<std::string_view, 3> names{"C++", "C", "Rust"};
    return names.at(static_cast<std::size_t>(language));
}

std::string_view debug_flags_hint(Language language) {
    return language == Language::Rust ? "compile with -g, or set `debug = true` in Cargo's profile; rustc "
                                        "records only the structs that the code uses"
                                      : "compile with -g, /Zi or /Z7; a struct that the code does not use "
                                        "also needs -fno-eliminate-unused-debug-types";
}

TypeId TypeTable::add(HostType type) {
    const auto [known, is_new] = by_content_.try_emplace(content_of(type), static_cast<TypeId>(size()));
    if (!is_new) {
        return known->second;
    }
    Entry& entry = entries_.emplace_back(Entry{.type = std::move(type)});
    const HostType& added = entry.type;
    const auto inherit = [&](TypeId inner) {
        entry.alignment = std::max(entry.alignment, alignment(inner));
        entry.holds_pointer |= holds_pointer(inner);
        entry.is_plain_data &= is_plain_data(inner);
        entry.undefined_class = entry.undefined_class ? entry.undefined_class : undefined_class(inner);
    };
    if (added.kind == HostKind::Array) {
        inherit(added.element);
        entry.scalars = added.length * scalars(added.element);
    } else if (added.is_record()) {
        entry.is_plain_data = !added.has_destructor && !is_standard_class(added);
        for (const HostMember& member : added.members) {
            inherit(member.type);
            entry.alignment = std::max(entry.alignment, member.alignment);
            const std::uint64_t count = is_padding_name(member.name) ? 0 : scalars(member.type);
            entry.scalars =
                added.kind == HostKind::Union ? std::max(entry.scalars, count) : entry.scalars + count;
        }
    } else {
        entry.scalars = 1;
        entry.alignment = added.alignment == 0 ? std::max<std::uint64_t>(added.size, 1) : 1;
        entry.holds_pointer = added.kind == HostKind::Pointer;
        entry.is_plain_data = added.kind == HostKind::Float || added.kind == HostKind::Integer ||
                              added.kind == HostKind::BitField;
        entry.undefined_class = added.kind == HostKind::Undefined ? &added : nullptr;
    }
    entry.alignment = std::max(entry.alignment, added.alignment);
    entry.is_wrapper = is_wrapper(added);
    measure_complexity(entry);
    return known->second;
}

void TypeTable::measure_complexity(Entry& entry) const {
    if (entry.type.kind == HostKind::Array) {
        const Entry& element = entries_[entry.type.element];
        entry.nested_members = element.nested_members;
        entry.overlapping_members = element.overlapping_members;
        entry.depth = element.depth + 1;
    }
    // Overlap is found by offsets, since a struct's members may have it too, as bit-fields do.
    std::uint64_t run_end = 0;
    std::uint64_t in_run = 0;
    for (const HostMember& member : entry.type.members) {
        const Entry& inner = entries_[member.type];
        in_run = inner.overlapping_members + (member.offset < run_end ? in_run : 0);
        run_end = is_open_ended(member.type) ? std::numeric_limits<std::uint64_t>::max()
                                             : std::max(run_end, member.offset + inner.type.size);
        entry.nested_members += 1 + inner.nested_members;
        entry.overlapping_members = std::max(entry.overlapping_members, in_run);
        entry.depth = std::max(entry.depth, inner.depth + 1);
    }
    entry.nested_members = std::min(entry.nested_members, max_nested_members + 1);
    entry.overlapping_members = std::min(entry.overlapping_members, max_overlapping_members + 1);
}

bool TypeTable::is_too_complex(TypeId id) const {
    return !exceeded_limit(id).empty();
}

std::string TypeTable::exceeded_limit(TypeId id) const {
    const Entry& entry = entries_[id];
    if (entry.overlapping_members > max_overlapping_members) {
        return fmt::format("more than {} of its members overlap", max_overlapping_members);
    }
    if (entry.nested_members > max_nested_members) {
        return fmt::format("it has more than {} members, counting nested ones", max_nested_members);
    }
    if (entry.depth > max_compared_depth) {
        return fmt::format("its members are nested more than {} deep", max_compared_depth);
    }
    return {};
}

bool TypeTable::is_open_ended(TypeId id) const {
    const HostType& type = (*this)[id];
    return type.is_flexible() || (!type.members.empty() && (*this)[type.members.back().type].is_flexible());
}

TypeId TypeTable::innermost_element(TypeId id) const {
    while ((*this)[id].kind == HostKind::Array) {
        id = (*this)[id].element;
    }
    return id;
}

std::set<TypeId> TypeTable::records_inside(TypeId id, Arrays arrays) const {
    std::set<TypeId> records;
    const auto add_members_of = [&](TypeId outer) {
        for (const HostMember& member : (*this)[outer].members) {
            const TypeId inner = arrays == Arrays::Enter ? innermost_element(member.type) : member.type;
            if ((*this)[inner].is_record()) {
                records.insert(inner);
            }
        }
    };
    if (entries_[id].depth <= max_compared_depth) {
        add_members_of(id);
    }
    // A type's id is greater than those inside it, so a descending walk reaches all that it adds.
    for (auto record = records.end(); record != records.begin();) {
        add_members_of(*--record);
    }
    return records;
}

const ParsedMember& TypeTable::parsed(TypeId owner, const HostMember& member) const {
    const Entry& entry = entries_[owner];
    if (entry.parsed_members.empty()) {
        for (const HostMember& each : entry.type.members) {
            entry.parsed_members.push_back({MemberName(each.name), is_padding_name(each.name)});
        }
    }
    return entry.parsed_members[&member - entry.type.members.data()];
}

const HostMember* TypeTable::wrapped(TypeId id) const {
    return entries_[id].is_wrapper ? &(*this)[id].members.front() : nullptr;
}

const HostType* TypeTable::array_in(TypeId id) const {
    while (const HostMember* const inner = wrapped(id)) {
        id = inner->type;
    }
    return (*this)[id].kind == HostKind::Array ? &(*this)[id] : nullptr;
}

std::string TypeTable::declaration(const HostMember& member, Language language) const {
    std::vector<std::uint64_t> lengths;
    // A named array is a typedef, whose dimensions the declaration does not repeat.
    for (const HostType* type = &(*this)[member.type]; type->kind == HostKind::Array && type->name.empty();
         type = &(*this)[type->element]) {
        lengths.push_back(type->length);
    }
    if (language != Language::Rust) {
        return member.spelling + ' ' + member.name + array_suffix(lengths);
    }
    std::string type = member.spelling;
    for (auto length = lengths.rbegin(); length != lengths.rend(); ++length) {
        type = fmt::format("[{}; {}]", type, *length);
    }
    return member.name + ": " + type;
}

std::vector<TypeId> HostStructs::add(FileTypes file) {
    std::vector<TypeId> ids;
    for (HostType& type : file.types) {
        if (type.kind == HostKind::Array) {
            type.element = ids.at(type.element);
        }
        for (HostMember& member : type.members) {
            member.type = ids.at(member.type);
        }
        ids.push_back(types.add(std::move(type)));
    }
    for (NamedStruct& named : file.structs) {
        const TypeId id = ids.at(named.type);
        std::vector<std::string>& known = names[id];
        if (!contains(known, named.name)) {
            const bool is_own = known.empty() || (!known.front().ends_with(types[id].name) &&
                                                  named.name.ends_with(types[id].name));
            known.insert(is_own ? known.begin() : known.end(), std::move(named.name));
        }
    }
    for (SourceUnit& unit : file.units) {
        std::ranges::transform(unit.structs, unit.structs.begin(), [&](TypeId id) { return ids.at(id); });
    }
    append(units, std::move(file.units));
    append(newer_sources, std::move(file.newer_sources));
    return ids;
}

Language HostStructs::language() const {
    const auto is_rust = [&](const auto& entry) { return types[entry.first].language == Language::Rust; };
    return std::ranges::any_of(names, is_rust) ? Language::Rust : Language::Cpp;
}

} // namespace glslinspect::host
