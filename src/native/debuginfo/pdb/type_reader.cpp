#include "native/debuginfo/pdb/type_reader.hpp"

#include "host/model/found_structs.hpp"
#include "host/model/names.hpp"
#include "native/debuginfo/pdb/alignments.hpp"
#include "native/debuginfo/pdb/builtin_types.hpp"
#include "native/debuginfo/pdb/recorded_path.hpp"
#include "native/debuginfo/pdb/type_names.hpp"
#include "util/text.hpp"

#include <set>

namespace glslinspect::host::pdb {
namespace {

using Field = FieldRecord::Kind;

/// Larger than any address space, and small enough that its bits can be counted.
constexpr std::uint64_t max_class_bytes = std::uint64_t{1} << 56U;

HostType pointer_type(Cursor body) {
    constexpr unsigned near_64 = 0x0C;
    const std::uint32_t attributes = body.skip(4).u32();
    const unsigned mode = attributes >> 5U & 7U;
    const std::uint64_t address_size = (attributes & 0x1FU) == near_64 ? 8 : 4;
    const std::uint64_t size = attributes >> 13U & 0x3FU;
    // A pointer to a member is made of offsets, and for a function, of its address too.
    if (mode == 2 || mode == 3) {
        return {HostKind::Other, "pointer to member", size, mode == 2 ? 4 : address_size};
    }
    return {HostKind::Pointer, "pointer", size == 0 ? address_size : size};
}

bool holds_data(const FieldRecord& field) {
    return field.kind == Field::Data || field.kind == Field::Base;
}

/// The offsets at which members start, and the end of the class.
std::set<std::uint64_t> boundaries_of(const std::vector<FieldRecord>& fields, std::uint64_t size) {
    std::set<std::uint64_t> boundaries{size};
    for (const FieldRecord& field : fields) {
        if (field.offset > size) {
            throw damaged("a member is outside its class");
        }
        if (holds_data(field)) {
            boundaries.insert(field.offset);
        }
    }
    return boundaries;
}

/// MSVC declares these as unions, with an alignment that a macro gives.
bool is_simd_name(std::string_view name) {
    return name.size() > 3 && (name.starts_with("__m") || name.starts_with("__n")) && is_digit(name[3]);
}

} // namespace

TypeId TypeReader::read(TypeIndex index, const Use& use) {
    index = records_.unqualified(index);
    if (index < first_record) {
        return types_.add(builtin_type(index));
    }
    if (const auto found = classes_.find(index); found != classes_.end()) {
        return found->second;
    }
    if (++depth_ > max_nesting) {
        throw damaged("a type contains itself");
    }
    const TypeId id = read_new(index, use);
    --depth_;
    return id;
}

TypeId TypeReader::read_new(TypeIndex index, const Use& use) {
    if (const std::optional<ClassRecord> record = records_.class_at(index)) {
        if (!record->is_forward) {
            open_.insert(index);
            const TypeId id = read_class(index, *record);
            open_.erase(index);
            return classes_[index] = id;
        }
        const std::optional<TypeIndex> definition = definitions_.resolve(*record, use);
        return definition ? read(*definition) : types_.add({HostKind::Undefined, TypeName(record->name).own});
    }
    auto [body, kind] = records_[index];
    switch (kind) {
    case Leaf::Pointer: return types_.add(pointer_type(body));
    case Leaf::Array: return read_array(body, use);
    case Leaf::Enum: {
        const std::uint64_t size = types_[read(body.skip(4).u32())].size;
        return types_.add({HostKind::Integer, TypeName(body.skip(4).text()).own, size});
    }
    default: return types_.add(unreadable_type(static_cast<unsigned>(kind)));
    }
}

TypeId TypeReader::read_array(Cursor body, const Use& use) {
    const TypeIndex element_index = body.u32();
    const std::uint64_t size = body.skip(4).numeric();
    const TypeId element = read(element_index, {use.owner, size == 0 ? max_class_bytes : size, size != 0});
    const std::uint64_t stride = types_[element].size;
    if (size > max_class_bytes) {
        throw damaged("an array is too large");
    }
    // Only the size is recorded, so there is no length without the element's definition.
    if (types_[element].kind == HostKind::Undefined) {
        return element;
    }
    const std::uint64_t length = stride == 0 ? 0 : size / stride;
    return types_.add(
        {.kind = HostKind::Array, .size = length * stride, .element = element, .length = length});
}

std::string TypeReader::spelling_of(TypeIndex index, std::size_t depth) const {
    index = records_.innermost_element(index);
    if (index < first_record) {
        return builtin_type(index & 0xFFU).name + (index > 0xFF ? "*" : "");
    }
    if (const std::optional<ClassRecord> record = records_.class_at(index)) {
        const std::string_view unnamed = record->is_union ? "union {...}" : "struct {...}";
        return is_unnamed(record->name) ? std::string(unnamed) : TypeName(record->name).own;
    }
    auto [body, kind] = records_[index];
    if (kind == Leaf::Enum) {
        const std::string_view name = body.skip(12).text();
        return is_unnamed(name) ? "enum {...}" : TypeName(name).own;
    }
    if ((kind == Leaf::Pointer || kind == Leaf::BitField) && depth < max_nesting) {
        return spelling_of(body.u32(), depth + 1) + (kind == Leaf::Pointer ? "*" : "");
    }
    return "void";
}

PlacedMember TypeReader::read_member(const FieldRecord& field, const Use& use) {
    HostMember member{
        .name = std::string(field.name), .spelling = spelling_of(field.type), .offset = field.offset};
    const std::uint64_t start = field.offset * 8;
    const TypeIndex index = records_.unqualified(field.type);
    if (index < first_record || records_[index].kind != Leaf::BitField) {
        member.type = read(index, use);
        const std::uint64_t end = start + types_[member.type].size * 8;
        return {std::move(member), start, end};
    }
    Cursor body = records_[index].body;
    member.type = read(body.u32());
    const std::uint64_t width = body.u8();
    const std::uint64_t first = start + body.u8();
    if (const std::uint64_t size = types_[member.type].size; width != size * 8) {
        member.type = types_.add({HostKind::BitField, "bit-field", size});
    }
    return {std::move(member), first, first + width};
}

/// Gives a typedef's name to the array that is left after the declarator's own dimensions.
TypeId TypeReader::with_named_array(TypeId id, std::size_t dimensions, const std::string& name) {
    if (types_[id].kind != HostKind::Array) {
        return id;
    }
    HostType array = types_[id];
    if (dimensions == 0) {
        array.name = name;
    } else {
        array.element = with_named_array(array.element, dimensions - 1, name);
    }
    return types_.add(std::move(array));
}

void TypeReader::apply_declaration(const DeclaredMember& declared, const HostType& owner,
                                   HostMember& member) {
    member.at.line = declared.line;
    member.at.column = declared.column;
    member.alignment =
        possible_alignment(declared.alignment, types_.alignment(member.type), member.offset, owner.size);
    // In a template the name may be a parameter's.
    if (!declared.type_name.empty() && !contains(owner.name, '<')) {
        member.spelling = declared.type_name;
        member.type = with_named_array(member.type, declared.dimensions, declared.type_name);
    }
}

bool TypeReader::read_members(TypeIndex index, const std::vector<FieldRecord>& fields,
                              const DeclaredClass* declared, HostType& type) {
    const std::set<std::uint64_t> boundaries = boundaries_of(fields, type.size);
    std::vector<PlacedMember> own;
    bool is_whole = true;
    for (const FieldRecord& field : fields) {
        if (!holds_data(field)) {
            continue;
        }
        const auto next = boundaries.upper_bound(field.offset);
        PlacedMember placed =
            read_member(field, {index, next == boundaries.end() ? 0 : *next - field.offset});
        HostMember& member = placed.member;
        member.at = type.at;
        is_whole &= types_.undefined_class(member.type) == nullptr;
        if (types_[member.type].is_record() && types_[member.type].members.empty()) {
            is_whole &= field.kind == Field::Base;
        } else if (type.language == Language::Rust) {
            // rustc reorders fields, so a lower offset does not start a union.
            member.name = rust_member_name(field.name);
            member.spelling = rust_spelling(member.spelling);
            type.members.push_back(std::move(member));
        } else if (field.kind == Field::Base) {
            // A class may reuse its base's tail padding, which is no union either.
            type.members.push_back(std::move(member));
        } else {
            if (declared && declared->members.contains(member.name)) {
                apply_declaration(declared->members.find(member.name)->second, type, member);
            }
            own.push_back(std::move(placed));
        }
    }
    append(type.members, with_anonymous_unions(own, type, types_));
    return is_whole;
}

HostType TypeReader::class_without_members(TypeIndex index, const ClassRecord& record) {
    if (record.size > max_class_bytes) {
        throw damaged("a class is too large");
    }
    const Origin origin = definitions_.origin_of(index);
    const UnitBuild& unit = *origin.unit;
    HostType type{.kind = record.is_union ? HostKind::Union : HostKind::Struct,
                  .name = TypeName(record.name).own,
                  .size = record.size,
                  .language = unit.language,
                  .pack = unit.packs_structs ? 1U : 0U};
    // rustc writes "<unknown>" with line 0.
    if (origin.line != 0) {
        type.at = {sources_.path_of(portable_path(origin.file, unit.folder)), origin.line};
    }
    type.unit_file = unit.file.empty() ? type.at.file : sources_.path_of(unit.file);
    return type;
}

/// Template arguments are recorded only as text.
void TypeReader::unwrap_last_argument(TypeIndex index, const ClassRecord& record, HostType& type) {
    const std::vector<std::string_view> arguments = template_arguments(record.name);
    for (auto argument = arguments.rbegin(); argument != arguments.rend(); ++argument) {
        std::optional<TypeIndex> stored = builtin_named(*argument);
        stored = stored ? stored : definitions_.resolve({.name = *argument}, {index, record.size});
        if (stored) {
            // The argument may hold this class or derive from it, and then it gets the bytes.
            classes_[index] = types_.add(type);
            if (!open_.contains(*stored)) {
                unwrap_byte_storage(type, read(*stored), types_);
            }
            return;
        }
    }
}

TypeId TypeReader::read_class(TypeIndex index, const ClassRecord& record) {
    HostType type = class_without_members(index, record);
    // A Rust enum with data.
    if (type.language == Language::Rust && record.name.starts_with("enum") && contains(record.name, '$')) {
        return types_.add({HostKind::Other, type.name, type.size, possible_alignment(8, 0, 0, type.size)});
    }
    const std::vector<FieldRecord> fields = records_.fields_of(record);
    std::vector<std::string_view> names;
    for (const FieldRecord& field : fields) {
        if (field.kind == Field::Data) {
            names.push_back(field.name);
        }
    }
    const DeclaredClass* const declared =
        find_class(sources_.classes_in(type.at.file), type.at.line, unqualified(type.name), names);
    if (declared) {
        type.at = {type.at.file, declared->line, declared->column};
        type.name = declared->name.empty() ? "" : type.name;
    }
    bool is_whole = read_members(index, fields, declared, type);
    for (const FieldRecord& field : fields) {
        type.has_destructor |= field.kind == Field::Destructor;
        is_whole &= field.kind != Field::VirtualBasePointer && field.kind != Field::Unknown;
        add_hidden_member(field, type);
    }
    for (std::size_t i = 0; i < type.members.size(); ++i) {
        type.members[i].position = i;
    }
    std::ranges::stable_sort(type.members, {}, &HostMember::offset);
    if (is_byte_storage(type, types_)) {
        unwrap_last_argument(index, record, type);
    }
    const std::uint64_t written = declared ? declared->alignment : 0;
    type.alignment = possible_alignment(is_simd_name(type.name) ? type.size : written,
                                        alignment_of_members(type, types_), 0, type.size);
    if (is_whole && !type.members.empty()) {
        infer_alignments(type, types_);
    }
    return types_.add(std::move(type));
}

void TypeReader::add_hidden_member(const FieldRecord& field, HostType& type) {
    if (field.kind == Field::Unknown) {
        type.members.push_back(
            {.type = types_.add(unreadable_type(field.type)), .offset = type.size, .at = type.at});
    }
    // A class shares the pointer of a base that has one.
    const auto holds_offset = [&](const HostMember& member) {
        return member.offset <= field.offset && field.offset < member.offset + types_[member.type].size;
    };
    if ((field.kind == Field::VtablePointer || field.kind == Field::VirtualBasePointer) &&
        std::ranges::none_of(type.members, holds_offset)) {
        type.members.insert(type.members.begin(), {.name = "_vptr",
                                                   .type = read(field.type),
                                                   .spelling = "void*",
                                                   .offset = field.offset,
                                                   .at = type.at});
    }
}

} // namespace glslinspect::host::pdb
