#include "native/debuginfo/dwarf/variables.hpp"

#include <algorithm>

namespace glslinspect::host {
namespace {

using PlaceKind = VariablePlace::Kind;

/// Understands the expressions of one operation, which is what compilers write for an object in memory.
VariablePlace place_at(const Die& die, unsigned attribute, std::uint64_t address, VariablePlace frame_base) {
    Dwarf_Attribute found{};
    Dwarf_Op* step = nullptr;
    std::size_t count = 0;
    if (dwarf_attr(die.raw(), attribute, &found) == nullptr ||
        dwarf_getlocation_addr(&found, address, &step, &count, 1) != 1 || count != 1) {
        return {};
    }
    const auto operand = static_cast<std::int64_t>(step->number);
    if (step->atom >= DW_OP_reg0 && step->atom <= DW_OP_reg31) {
        return {PlaceKind::InRegister, std::uint64_t{step->atom} - DW_OP_reg0};
    }
    if (step->atom >= DW_OP_breg0 && step->atom <= DW_OP_breg31) {
        return {PlaceKind::FromRegister, std::uint64_t{step->atom} - DW_OP_breg0, operand};
    }
    Dwarf_Attribute indexed{};
    Dwarf_Addr target = 0;
    switch (step->atom) {
    case DW_OP_call_frame_cfa: return {PlaceKind::Frame};
    case DW_OP_fbreg:
        return {frame_base.kind == PlaceKind::InRegister ? PlaceKind::FromRegister : frame_base.kind,
                frame_base.number, frame_base.offset + operand};
    case DW_OP_addr: return {PlaceKind::Static, 0, operand};
    case DW_OP_addrx:
    case DW_OP_GNU_addr_index:
        return dwarf_getlocation_attr(&found, step, &indexed) == 0 && dwarf_formaddr(&indexed, &target) == 0
                   ? VariablePlace{PlaceKind::Static, 0, static_cast<std::int64_t>(target)}
                   : VariablePlace{};
    default: return {};
    }
}

void add_variable(const Die& die, VariablePlace place, std::vector<ScopeVariable>& variables) {
    // An inlined variable, or the definition of a static member, has its type elsewhere.
    Dwarf_Attribute attribute{};
    Dwarf_Die type{};
    if (dwarf_formref_die(dwarf_attr_integrate(die.raw(), DW_AT_type, &attribute), &type) != nullptr) {
        variables.push_back({Die(type), place});
    }
}

/// g++ puts lambdas and local classes inside their function, which only a deep search enters.
std::optional<Die> function_at(const Die& scope, std::uint64_t address, bool is_deep, std::size_t depth) {
    for (std::optional<Die> child = scope.first_child(); child && depth < max_nesting;
         child = child->next_sibling()) {
        if (child->tag() == DW_TAG_subprogram && dwarf_haspc(child->raw(), address) == 1) {
            return child;
        }
        if (is_deep || child->tag() == DW_TAG_namespace) {
            if (std::optional<Die> found = function_at(*child, address, is_deep, depth + 1)) {
                return found;
            }
        }
    }
    return std::nullopt;
}

void add_locals(const Die& scope, std::uint64_t address, VariablePlace frame_base, std::size_t depth,
                std::vector<ScopeVariable>& variables) {
    std::vector<ScopeVariable> own;
    for (std::optional<Die> child = scope.first_child(); child && depth < max_nesting;
         child = child->next_sibling()) {
        if (child->tag() == DW_TAG_variable || child->tag() == DW_TAG_formal_parameter) {
            add_variable(*child, place_at(*child, DW_AT_location, address, frame_base), own);
        } else if (dwarf_haspc(child->raw(), address) == 1) {
            add_locals(*child, address, frame_base, depth + 1, variables);
        }
    }
    variables.insert(variables.end(), own.begin(), own.end());
}

void add_globals(const Die& scope, std::size_t depth, std::vector<ScopeVariable>& variables) {
    for (std::optional<Die> child = scope.first_child(); child && depth < max_nesting;
         child = child->next_sibling()) {
        if (child->tag() == DW_TAG_namespace) {
            add_globals(*child, depth + 1, variables);
        } else if (child->tag() == DW_TAG_variable && child->has(DW_AT_location)) {
            add_variable(*child, place_at(*child, DW_AT_location, 0, {}), variables);
        }
    }
}

} // namespace

std::vector<ScopeVariable> variables_at(const std::vector<Die>& units, std::uint64_t address) {
    std::vector<ScopeVariable> variables;
    const auto unit =
        std::ranges::find_if(units, [&](const Die& one) { return dwarf_haspc(one.raw(), address) == 1; });
    if (unit != units.end()) {
        std::optional<Die> function = function_at(*unit, address, false, 0);
        function = function ? function : function_at(*unit, address, true, 0);
        if (function) {
            add_locals(*function, address, place_at(*function, DW_AT_frame_base, address, {}), 0, variables);
        }
    }
    return variables;
}

std::vector<ScopeVariable> global_variables(const std::vector<Die>& units) {
    std::vector<ScopeVariable> variables;
    for (const Die& unit : units) {
        add_globals(unit, 0, variables);
    }
    std::erase_if(variables, [](const ScopeVariable& one) { return one.place.kind != PlaceKind::Static; });
    return variables;
}

} // namespace glslinspect::host
