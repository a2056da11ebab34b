#include "native/debuginfo/dwarf/die.hpp"

#include "util/path.hpp"

#include <functional>

namespace glslinspect::host {
namespace {

/// libdw returns 0 for an entry, 1 at the end of a list and -1 on error.
std::optional<Die> found_entry(int status, const Dwarf_Die& entry) {
    if (status < 0) {
        throw DwarfError(dwarf_errmsg(-1));
    }
    return status == 0 ? std::optional(Die(entry)) : std::nullopt;
}

/// dwarf_decl_file treats file 0 as "none", but in DWARF 5 it is the unit's own source file.
std::string declaring_file(Dwarf_Die& die) {
    Dwarf_Attribute attribute{};
    Dwarf_Word index = 0;
    Dwarf_Die unit{};
    Dwarf_Half version = 0;
    Dwarf_Files* files = nullptr;
    if (dwarf_formudata(dwarf_attr_integrate(&die, DW_AT_decl_file, &attribute), &index) != 0 ||
        !dwarf_cu_die(attribute.cu, &unit, &version, nullptr, nullptr, nullptr, nullptr, nullptr) ||
        (index == 0 && version < 5) || dwarf_getsrcfiles(&unit, &files, nullptr) != 0) {
        return {};
    }
    const char* const file = dwarf_filesrc(files, index, nullptr, nullptr);
    if (!file || file[0] == '/') {
        return file ? file : "";
    }
    const char* const folder = dwarf_formstring(dwarf_attr_integrate(&unit, DW_AT_comp_dir, &attribute));
    return (Path(folder ? folder : "") / file).string();
}

} // namespace

bool Die::is_record() const {
    const int kind = tag();
    return kind == DW_TAG_structure_type || kind == DW_TAG_class_type || kind == DW_TAG_union_type;
}

std::string_view Die::name() const {
    const char* const text = dwarf_diename(&raw_);
    return text ? text : "";
}

std::string_view Die::text(unsigned attribute) const {
    Dwarf_Attribute found{};
    const char* const text = dwarf_formstring(dwarf_attr_integrate(&raw_, attribute, &found));
    return text ? text : "";
}

std::optional<std::uint64_t> Die::number(unsigned attribute) const {
    Dwarf_Attribute found{};
    Dwarf_Word value = 0;
    return dwarf_formudata(dwarf_attr(&raw_, attribute, &found), &value) == 0 ? std::optional(value)
                                                                              : std::nullopt;
}

std::optional<Die> Die::reference(unsigned attribute) const {
    Dwarf_Attribute found{};
    Dwarf_Die target{};
    if (!dwarf_attr(&raw_, attribute, &found)) {
        return std::nullopt;
    }
    return found_entry(dwarf_formref_die(&found, &target) ? 0 : -1, target);
}

std::optional<std::uint64_t> Die::member_offset() const {
    Dwarf_Attribute found{};
    if (!dwarf_attr(&raw_, DW_AT_data_member_location, &found)) {
        return 0;
    }
    if (const std::optional<std::uint64_t> offset = number(DW_AT_data_member_location)) {
        return offset;
    }
    // DWARF 2 writes every offset as an expression.
    Dwarf_Op* steps = nullptr;
    std::size_t count = 0;
    const bool is_constant =
        dwarf_getlocation(&found, &steps, &count) == 0 && count == 1 && steps->atom == DW_OP_plus_uconst;
    return is_constant ? std::optional(steps->number) : std::nullopt;
}

Location Die::declared_at() const {
    int line = 0;
    int column = 0;
    dwarf_decl_line(&raw_, &line);
    dwarf_decl_column(&raw_, &column);
    return {declaring_file(raw_), static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(column)};
}

Die Die::unit() const {
    Dwarf_Die root{};
    return *found_entry(dwarf_diecu(&raw_, &root, nullptr, nullptr) ? 0 : -1, root);
}

std::uint64_t Die::address_size() const {
    Dwarf_Die root{};
    std::uint8_t size = 0;
    dwarf_diecu(&raw_, &root, &size, nullptr);
    return size;
}

std::optional<Die> Die::first_child() const {
    Dwarf_Die child{};
    return found_entry(dwarf_child(&raw_, &child), child);
}

std::optional<Die> Die::next_sibling() const {
    Dwarf_Die sibling{};
    return found_entry(dwarf_siblingof(&raw_, &sibling), sibling);
}

std::string Die::scope() const {
    std::string names;
    std::optional<Die> around = unit().first_child();
    while (around && around->identity() != identity()) {
        // Entries are stored in preorder, so this one is inside the last sibling that starts before it.
        const std::optional<Die> next = around->next_sibling();
        if (next && !std::less{}(identity(), next->identity())) {
            around = next;
            continue;
        }
        if (!around->name().empty()) {
            names.append(around->name()).append("::");
        }
        around = around->first_child();
    }
    return names;
}

} // namespace glslinspect::host
