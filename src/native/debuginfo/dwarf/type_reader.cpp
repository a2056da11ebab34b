#include "native/debuginfo/dwarf/type_reader.hpp"

#include "util/path.hpp"

#include <algorithm>

namespace glslinspect::host {
namespace {

/// DW_LANG_C17, which older versions of dwarf.h lack.
constexpr std::uint64_t c17_language = 0x2C;

Language language_of(const Die& unit) {
    switch (unit.number(DW_AT_language).value_or(0)) {
    case DW_LANG_C89:
    case DW_LANG_C:
    case DW_LANG_C99:
    case DW_LANG_C11:
    case c17_language:
    case DW_LANG_ObjC: return Language::C;
    case DW_LANG_Rust: return Language::Rust;
    default: return Language::Cpp;
    }
}

std::string member_name_of(const Die& member) {
    const std::string_view name = member.name();
    return std::string(name.starts_with("__") && language_of(member.unit()) == Language::Rust
                           ? rust_member_name(name)
                           : name);
}

bool is_written_destructor(const Die& die) {
    return die.tag() == DW_TAG_subprogram && die.name().starts_with('~') && !die.has(DW_AT_artificial) &&
           die.number(DW_AT_defaulted).value_or(DW_DEFAULTED_no) == DW_DEFAULTED_no;
}

HostKind kind_of_number(const Die& die) {
    switch (die.number(DW_AT_encoding).value_or(0)) {
    case DW_ATE_float: return HostKind::Float;
    case DW_ATE_boolean:
    case DW_ATE_signed:
    case DW_ATE_unsigned:
    case DW_ATE_signed_char:
    case DW_ATE_unsigned_char:
    case DW_ATE_UTF: return HostKind::Integer;
    default: return HostKind::Other;
    }
}

std::uint64_t length_of(const Die& range) {
    // An empty array has the upper bound -1, which wraps to a length of 0.
    const std::optional<std::uint64_t> last = range.number(DW_AT_upper_bound);
    return range.number(DW_AT_count).value_or(last ? *last + 1 : 0);
}

std::string spelling_of(std::optional<Die> type) {
    std::string suffix;
    for (std::size_t depth = 0; type && depth < max_nesting; ++depth) {
        if (!type->name().empty()) {
            return std::string(type->name()) + suffix;
        }
        if (type->is_record() && !type->has(DW_AT_signature)) {
            return (type->tag() == DW_TAG_union_type ? "union {...}" : "struct {...}") + suffix;
        }
        suffix += type->tag() == DW_TAG_pointer_type ? "*" : "";
        type = type->reference(type->has(DW_AT_signature) ? DW_AT_signature : DW_AT_type);
    }
    return "void" + suffix;
}

} // namespace

std::string source_file_of(const Die& unit) {
    // rustc adds the name of a codegen unit to that of the crate's root.
    const std::string name(unit.name().substr(0, unit.name().find("/@/")));
    return name.empty() ? name : (Path(std::string(unit.text(DW_AT_comp_dir))) / name).string();
}

TypeId TypeReader::read(const Die& die) {
    if (const auto found = known_.find(die.identity()); found != known_.end()) {
        return found->second;
    }
    if (++depth_ > max_nesting) {
        throw DwarfError("a type contains itself");
    }
    const TypeId id = read_new(die);
    --depth_;
    known_.emplace(die.identity(), id);
    return id;
}

TypeId TypeReader::read_new(const Die& die) {
    if (const std::optional<Die> in_type_unit = die.reference(DW_AT_signature)) {
        return read(*in_type_unit);
    }
    if (die.is_record()) {
        return die.has(DW_AT_declaration) ? read_declared(die) : read_record(die);
    }
    const std::optional<std::uint64_t> size = die.number(DW_AT_byte_size);
    const std::string name(die.name());
    switch (die.tag()) {
    case DW_TAG_base_type: return types_.add({kind_of_number(die), name, size.value_or(0)});
    case DW_TAG_enumeration_type:
        return size ? types_.add({HostKind::Integer, name, *size}) : read_target(die);
    case DW_TAG_array_type: return read_array(die);
    case DW_TAG_typedef: return read_alias(die);
    case DW_TAG_pointer_type:
    case DW_TAG_reference_type:
    case DW_TAG_rvalue_reference_type:
        return types_.add({HostKind::Pointer, "pointer", size ? *size : die.address_size()});
    case DW_TAG_const_type:
    case DW_TAG_volatile_type:
    case DW_TAG_restrict_type:
    case DW_TAG_atomic_type: return read_target(die);
    default: return types_.add({HostKind::Other, name, size.value_or(0)});
    }
}

TypeId TypeReader::read_target(const Die& die) {
    const std::optional<Die> target = die.reference(DW_AT_type);
    return target ? read(*target) : types_.add({});
}

TypeId TypeReader::read_alias(const Die& die) {
    const TypeId target = read_target(die);
    if (types_[target].kind != HostKind::Array) {
        return target;
    }
    HostType array = types_[target];
    array.name = die.name();
    array.alignment = die.number(DW_AT_alignment).value_or(array.alignment);
    return types_.add(std::move(array));
}

TypeId TypeReader::read_array(const Die& die) {
    std::vector<std::uint64_t> lengths;
    for (std::optional<Die> range = die.first_child(); range; range = range->next_sibling()) {
        lengths.insert(lengths.begin(), length_of(*range));
    }
    TypeId id = read_target(die);
    for (const std::uint64_t length : lengths) {
        HostType array{
            .kind = HostKind::Array, .size = length * types_[id].size, .element = id, .length = length};
        if (die.has(DW_AT_GNU_vector)) {
            array.size = die.number(DW_AT_byte_size).value_or(array.size);
            array.alignment = array.size;
        }
        id = types_.add(std::move(array));
    }
    return id;
}

TypeId TypeReader::read_declared(const Die& die) {
    const auto [first, last] = definitions_.equal_range(die.name());
    const std::string scope = first == last ? "" : die.scope();
    const auto found =
        std::find_if(first, last, [&](const auto& entry) { return entry.second.first == scope; });
    return found == last ? types_.add({HostKind::Undefined, std::string(die.name())})
                         : read(found->second.second);
}

std::optional<HostMember> TypeReader::read_member(const Die& die) {
    const std::optional<std::uint64_t> offset = die.member_offset();
    // DWARF 4 lists static members as members that are only declared.
    if (!offset || die.has(DW_AT_declaration)) {
        return std::nullopt;
    }
    HostMember member{.name = member_name_of(die),
                      .type = read_target(die),
                      .spelling = spelling_of(die.reference(DW_AT_type)),
                      .offset = *offset,
                      .at = die.declared_at()};
    const HostType& type = types_[member.type];
    if (type.is_record() && type.members.empty()) {
        return std::nullopt;
    }
    // Compilers repeat the alignment of the member's type here.
    if (const std::uint64_t alignment = die.number(DW_AT_alignment).value_or(0);
        alignment > types_.alignment(member.type)) {
        member.alignment = alignment;
    }
    const std::uint64_t bits = die.number(DW_AT_bit_size).value_or(type.size * 8);
    if (type.size > 0 && die.has(DW_AT_data_bit_offset)) {
        member.offset = die.number(DW_AT_data_bit_offset).value_or(0) / 8 / type.size * type.size;
    }
    if (bits != type.size * 8) {
        member.type = types_.add({HostKind::BitField, "bit-field", type.size});
    }
    return member;
}

TypeId TypeReader::read_record(const Die& die) {
    HostType record{.kind = die.tag() == DW_TAG_union_type ? HostKind::Union : HostKind::Struct,
                    .name = std::string(die.name()),
                    .size = die.number(DW_AT_byte_size).value_or(0),
                    .at = die.declared_at(),
                    .language = language_of(die.unit()),
                    .unit_file = source_file_of(die.unit())};
    std::uint64_t of_members = 1;
    std::optional<Die> last_parameter;
    for (std::optional<Die> child = die.first_child(); child; child = child->next_sibling()) {
        // A Rust enum with data.
        if (child->tag() == DW_TAG_variant_part) {
            return types_.add(
                {HostKind::Other, record.name, record.size, die.number(DW_AT_alignment).value_or(0)});
        }
        record.has_destructor |= is_written_destructor(*child);
        last_parameter = child->tag() == DW_TAG_template_type_parameter ? child : last_parameter;
        const bool holds_data = child->tag() == DW_TAG_member || child->tag() == DW_TAG_inheritance;
        if (std::optional<HostMember> member = holds_data ? read_member(*child) : std::nullopt) {
            of_members = std::max({of_members, member->alignment, types_.alignment(member->type)});
            member->at = member->at.line == 0 ? record.at : member->at;
            member->position = record.members.size();
            record.members.push_back(std::move(*member));
        }
    }
    if (last_parameter && is_byte_storage(record, types_)) {
        unwrap_byte_storage(record, read_target(*last_parameter), types_);
    }
    std::ranges::stable_sort(record.members, {}, &HostMember::offset);
    if (const std::uint64_t alignment = die.number(DW_AT_alignment).value_or(0); alignment > of_members) {
        record.alignment = alignment;
    } else if (alignment != 0 && alignment < of_members && record.language == Language::Rust) {
        record.pack = alignment;
    }
    if (die.unit().text(DW_AT_producer).find("-fpack-struct") != std::string_view::npos) {
        record.pack = 1;
    }
    return types_.add(std::move(record));
}

} // namespace glslinspect::host
