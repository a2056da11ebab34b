#include "native/debuginfo/dwarf/struct_finder.hpp"

#include <fmt/core.h>

#include <utility>

namespace glslinspect::host {
namespace {

/// The struct definition behind qualifiers, type units, and either typedefs or arrays, if there is one.
std::optional<Die> record_behind(std::optional<Die> type, bool through_typedefs) {
    for (std::size_t depth = 0; type && depth < max_nesting; ++depth) {
        const int tag = type->tag();
        if (type->has(DW_AT_signature)) {
            type = type->reference(DW_AT_signature);
        } else if (tag == DW_TAG_const_type || tag == DW_TAG_volatile_type ||
                   tag == (through_typedefs ? DW_TAG_typedef : DW_TAG_array_type)) {
            type = type->reference(DW_AT_type);
        } else {
            return type->is_record() && !type->has(DW_AT_declaration) ? type : std::nullopt;
        }
    }
    return std::nullopt;
}

bool declares_record(const Die& code, std::size_t depth) {
    for (std::optional<Die> child = code.first_child(); child; child = child->next_sibling()) {
        const bool is_block = child->tag() == DW_TAG_lexical_block && depth < max_nesting;
        if (child->is_record() || (is_block && declares_record(*child, depth + 1))) {
            return true;
        }
    }
    return false;
}

/// A definition may be outside the scope of its declaration, and the declaration's scope is the one to use.
std::string declared_scope(Die die, const std::string& scope) {
    const void* const first = die.identity();
    for (const unsigned link : {DW_AT_abstract_origin, DW_AT_specification}) {
        die = die.reference(link).value_or(die);
    }
    return die.identity() == first ? scope : die.scope();
}

} // namespace

void StructFinder::read(const std::vector<Die>& units) {
    std::vector<std::vector<std::size_t>> in_units;
    for (const Die& unit : units) {
        hashes_.clear();
        visit_children(unit, "", 0);
        in_units.push_back(std::exchange(in_unit_, {}));
    }
    for (auto& [name, record] : found_) {
        structs_.add(std::move(name), type_of(record));
    }
    for (std::size_t i = 0; i < units.size(); ++i) {
        const std::string file = source_file_of(units[i]);
        for (const std::size_t index : in_units[i]) {
            structs_.add_use(file, type_of(found_[index].second));
        }
    }
}

void StructFinder::visit_children(const Die& parent, const std::string& scope, std::size_t depth) {
    if (depth > max_nesting) {
        throw DwarfError("scopes are nested too deeply");
    }
    for (std::optional<Die> child = parent.first_child(); child; child = child->next_sibling()) {
        switch (child->tag()) {
        case DW_TAG_namespace:
            if (const std::string name(child->name()); !is_library_namespace(name)) {
                visit_children(*child, name.empty() ? scope : scope + name + "::", depth + 1);
            }
            break;
        case DW_TAG_structure_type:
        case DW_TAG_class_type:
        case DW_TAG_union_type: visit_record(*child, scope, depth + 1); break;
        case DW_TAG_subprogram: visit_function(*child, scope, depth + 1); break;
        case DW_TAG_lexical_block: visit_children(*child, scope, depth + 1); break;
        case DW_TAG_typedef:
        case DW_TAG_member:
        case DW_TAG_variable: visit_alias(*child, scope); break;
        default: break;
        }
    }
}

void StructFinder::visit_record(const Die& record, const std::string& scope, std::size_t depth) {
    const std::string_view name = record.reference(DW_AT_signature).value_or(record).name();
    if (name.empty()) {
        visit_children(record, scope, depth);
        return;
    }
    const std::string around = declared_scope(record, scope);
    const std::string qualified = around + std::string(name);
    if (!record.has(DW_AT_declaration) && !record.has(DW_AT_signature) && add_struct(qualified, record)) {
        definitions_.emplace(name, std::pair(around, record));
    }
    // Each unit has only the nested types that it uses, so a class that was seen before may hold new ones.
    visit_children(record, qualified + "::", depth);
}

void StructFinder::visit_function(const Die& function, const std::string& scope, std::size_t depth) {
    if (!declares_record(function, depth)) {
        return;
    }
    const std::string around = declared_scope(function, scope);
    if (!is_library_namespace(std::string_view(around).substr(0, around.find(':')))) {
        const std::string name(function.name());
        visit_children(function, name.empty() ? around : around + name + "::", depth);
    }
}

void StructFinder::visit_alias(const Die& alias, const std::string& scope) {
    const bool is_typedef = alias.tag() == DW_TAG_typedef;
    const std::optional<Die> record = record_behind(alias.reference(DW_AT_type), is_typedef);
    if (record && !alias.name().empty() && (is_typedef || record->name().empty())) {
        add_struct(scope + std::string(alias.name()), *record);
    }
}

/// Tells apart the layouts that macros give one definition, at less cost than reading each unit's copy.
std::size_t StructFinder::layout_hash(const Die& type, std::size_t depth) {
    // The entry is 0 while it is computed, which ends a cycle in damaged data.
    if (const auto [known, is_new] = hashes_.try_emplace(type.identity()); !is_new || depth > max_nesting) {
        return known->second;
    }
    const int tag = type.tag();
    std::size_t hash = std::hash<std::string_view>{}(type.name());
    const auto mix = [&](std::uint64_t value) { hash = hash * 1000003 + value; };
    mix(tag);
    for (const unsigned attribute :
         {DW_AT_byte_size, DW_AT_data_member_location, DW_AT_bit_size, DW_AT_count, DW_AT_upper_bound}) {
        mix(type.number(attribute).value_or(0));
    }
    const bool is_pointer =
        tag == DW_TAG_pointer_type || tag == DW_TAG_reference_type || tag == DW_TAG_rvalue_reference_type;
    if (const std::optional<Die> target =
            type.reference(type.has(DW_AT_signature) ? DW_AT_signature : DW_AT_type);
        target && !is_pointer) {
        mix(layout_hash(*target, depth + 1));
    }
    const bool has_parts = type.is_record() || tag == DW_TAG_array_type;
    for (std::optional<Die> child = has_parts ? type.first_child() : std::nullopt; child;
         child = child->next_sibling()) {
        const int kind = child->tag();
        if ((kind == DW_TAG_member || kind == DW_TAG_inheritance || kind == DW_TAG_subrange_type) &&
            !child->has(DW_AT_declaration)) {
            mix(layout_hash(*child, depth + 1));
        }
    }
    return hashes_[type.identity()] = hash;
}

bool StructFinder::add_struct(const std::string& name, const Die& record) {
    const Location at = record.declared_at();
    const auto [known, is_new] = seen_.try_emplace(
        fmt::format("{} {} {} {}", name, at.file, at.line, layout_hash(record, 0)), found_.size());
    if (is_new) {
        found_.emplace_back(name, record);
    }
    in_unit_.push_back(known->second);
    return is_new;
}

} // namespace glslinspect::host
