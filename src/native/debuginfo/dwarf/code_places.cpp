#include "native/debuginfo/dwarf/code_places.hpp"

#include "native/debuginfo/dwarf/elf_file.hpp"
#include "util/path.hpp"

namespace glslinspect::host {
namespace {

Location place_in(const Die& unit, const char* file, std::uint64_t line, std::uint64_t column) {
    return {(Path(std::string(unit.text(DW_AT_comp_dir))) / file).string(), static_cast<std::uint32_t>(line),
            static_cast<std::uint32_t>(column)};
}

/// Adds the calls of the inlined functions around the address, outermost first.
void add_inlined_calls(const Die& scope, const Die& unit, std::uint64_t address,
                       std::vector<Location>& places) {
    for (std::optional<Die> child = scope.first_child(); child; child = child->next_sibling()) {
        const bool has_address = dwarf_haspc(child->raw(), address) == 1;
        Dwarf_Files* files = nullptr;
        if (has_address && child->tag() == DW_TAG_inlined_subroutine &&
            dwarf_getsrcfiles(unit.raw(), &files, nullptr) == 0) {
            if (const char* const file = dwarf_filesrc(
                    files, child->number(DW_AT_call_file).value_or(SIZE_MAX), nullptr, nullptr)) {
                places.push_back(place_in(unit, file, child->number(DW_AT_call_line).value_or(0),
                                          child->number(DW_AT_call_column).value_or(0)));
            }
        }
        if (has_address || child->tag() == DW_TAG_namespace) {
            add_inlined_calls(*child, unit, address, places);
        }
    }
}

std::vector<Location> places_in_unit(const Die& unit, std::uint64_t address) {
    Dwarf_Line* const row = dwarf_getsrc_die(unit.raw(), address);
    const char* const file = row == nullptr ? nullptr : dwarf_linesrc(row, nullptr, nullptr);
    int line = 0;
    int column = 0;
    std::vector<Location> places;
    if (file != nullptr && dwarf_lineno(row, &line) == 0 && dwarf_linecol(row, &column) == 0) {
        add_inlined_calls(unit, unit, address, places);
        places.push_back(place_in(unit, file, line, column));
    }
    return {places.rbegin(), places.rend()};
}

} // namespace

std::vector<std::vector<Location>> places_of_code(const std::string& path,
                                                  const std::vector<std::uint64_t>& addresses) {
    std::vector<std::vector<Location>> places(addresses.size());
    const ElfFile file(path);
    // clang writes no index of addresses, so each unit is asked.
    for (const Die& unit : file.has_debug_information() ? file.units() : std::vector<Die>()) {
        for (std::size_t i = 0; i < addresses.size(); ++i) {
            if (places[i].empty() && dwarf_haspc(unit.raw(), addresses[i]) == 1) {
                places[i] = places_in_unit(unit, addresses[i]);
            }
        }
    }
    return places;
}

} // namespace glslinspect::host
