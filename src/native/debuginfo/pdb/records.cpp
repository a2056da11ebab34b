#include "native/debuginfo/pdb/records.hpp"

#include "host/model/found_structs.hpp"

#include <fmt/core.h>

namespace glslinspect::host::pdb {
namespace {

using FieldKind = FieldRecord::Kind;

/// Returns the entry only for a destructor that the user wrote.
std::optional<FieldRecord> read_method(std::uint16_t attributes, Cursor& list) {
    constexpr unsigned compiler_generated = 0x100;
    const unsigned property = attributes >> 2U & 7U;
    const bool has_vtable_offset = property == 4 || property == 6; // it introduces a virtual function
    const std::string_view name = list.skip(has_vtable_offset ? 8 : 4).text();
    if (name.starts_with('~') && (attributes & compiler_generated) == 0) {
        return FieldRecord{FieldKind::Destructor};
    }
    return std::nullopt;
}

std::optional<FieldRecord> read_field(Leaf kind, Cursor& list) {
    const std::uint16_t attributes = list.u16();
    switch (kind) {
    case Leaf::Member: return FieldRecord{FieldKind::Data, list.u32(), list.numeric(), list.text()};
    case Leaf::BaseClass:
    case Leaf::BaseInterface: return FieldRecord{FieldKind::Base, list.u32(), list.numeric()};
    case Leaf::VirtualBase:
    case Leaf::IndirectVirtualBase: {
        const FieldRecord pointer{FieldKind::VirtualBasePointer, list.skip(4).u32(), list.numeric()};
        list.numeric(); // the base's index in the table
        return pointer;
    }
    case Leaf::VtablePointer: return FieldRecord{FieldKind::VtablePointer, list.u32()};
    case Leaf::NestedType:
    case Leaf::NestedTypeWithAccess: return FieldRecord{FieldKind::NestedType, list.u32(), 0, list.text()};
    case Leaf::Method: return read_method(attributes, list);
    case Leaf::StaticMember:
    case Leaf::OverloadedMethod:
    case Leaf::FriendFunction: list.skip(4).text(); return std::nullopt;
    case Leaf::FriendClass: list.skip(4); return std::nullopt;
    default:
        list.skip(list.rest().size());
        return FieldRecord{FieldKind::Unknown, static_cast<TypeIndex>(kind)};
    }
}

/// Returns the index of the record that continues the list, or 0.
TypeIndex read_field_list(Cursor list, std::vector<FieldRecord>& fields) {
    constexpr unsigned char first_padding_byte = 0xF0;
    TypeIndex next = 0;
    while (!list.at_end()) {
        if (static_cast<unsigned char>(list.rest().front()) >= first_padding_byte) {
            list.skip(1);
        } else if (const auto kind = static_cast<Leaf>(list.u16()); kind == Leaf::Index) {
            next = list.skip(2).u32();
        } else if (const std::optional<FieldRecord> field = read_field(kind, list)) {
            fields.push_back(*field);
        }
    }
    return next;
}

Cursor body_of(const Record& record, Leaf expected) {
    if (record.kind != expected) {
        throw damaged(fmt::format("a record has the kind {:#x} in place of {:#x}",
                                  static_cast<unsigned>(record.kind), static_cast<unsigned>(expected)));
    }
    return record.body;
}

} // namespace

Record TypeStream::operator[](TypeIndex index) const {
    if (index < first_record || index >= end()) {
        throw damaged(fmt::format("there is no type record {:#x}", index));
    }
    return Record(records_[index - first_record]);
}

std::optional<ClassRecord> TypeStream::class_at(TypeIndex index) const {
    constexpr unsigned forward_reference = 0x80;
    constexpr unsigned has_unique_name = 0x200;
    if (index < first_record) {
        return std::nullopt;
    }
    auto [body, kind] = (*this)[index];
    const bool is_wide = kind >= Leaf::Class2 && kind <= Leaf::Interface2;
    if (!is_wide && (kind < Leaf::Class || kind > Leaf::Union) && kind != Leaf::Interface) {
        return std::nullopt;
    }
    const std::uint32_t properties = is_wide ? body.u32() : body.skip(2).u16();
    ClassRecord record{.is_union = kind == Leaf::Union || kind == Leaf::Union2,
                       .is_forward = (properties & forward_reference) != 0,
                       .fields = body.u32()};
    body.skip(record.is_union ? 0 : 8);                 // the derived classes and the vtable's shape
    record.size = body.skip(is_wide ? 2 : 0).numeric(); // the number of members comes last in a wide record
    record.name = body.text();
    record.unique_name = (properties & has_unique_name) != 0 ? body.text() : "";
    return record;
}

TypeIndex TypeStream::behind(TypeIndex index, bool enters_arrays) const {
    for (std::size_t depth = 0; index >= first_record; ++depth) {
        auto [body, kind] = (*this)[index];
        if (kind != Leaf::Modifier && kind != Leaf::Alias && !(enters_arrays && kind == Leaf::Array)) {
            break;
        }
        if (depth > max_nesting) {
            throw damaged("a type contains itself");
        }
        index = body.u32();
    }
    return index;
}

TypeIndex TypeStream::unqualified(TypeIndex index) const {
    return behind(index, false);
}

TypeIndex TypeStream::innermost_element(TypeIndex index) const {
    return behind(index, true);
}

std::vector<FieldRecord> TypeStream::fields_of(const ClassRecord& record) const {
    std::vector<FieldRecord> fields;
    std::set<TypeIndex> seen;
    for (TypeIndex index = record.fields; index != 0;) {
        if (!seen.insert(index).second) {
            throw damaged("a field list continues with itself");
        }
        index = read_field_list(body_of((*this)[index], Leaf::FieldList), fields);
    }
    return fields;
}

std::string TypeStream::string_at(TypeIndex index) const {
    if (index == 0) {
        return {};
    }
    Cursor last = body_of((*this)[index], Leaf::StringId);
    std::string text;
    // MSVC splits a long string.
    if (const TypeIndex start = last.u32(); start != 0) {
        Cursor parts = body_of((*this)[start], Leaf::SubstringList);
        for (std::uint32_t count = parts.u32(); count > 0; --count) {
            text += body_of((*this)[parts.u32()], Leaf::StringId).skip(4).text();
        }
    }
    return text.append(last.text());
}

} // namespace glslinspect::host::pdb
