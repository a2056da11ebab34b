#pragma once

#include "native/debuginfo/dwarf/die.hpp"

#include <elfutils/libdwfl.h>

#include <memory>
#include <vector>

namespace glslinspect::host {

/// What .gnu_debuglink says of a stripped file's debug file.
struct DebugLink {
    std::string name; ///< empty if there is no link
    std::uint32_t checksum = 0;
};

/// One open ELF file. It never uses the network. Throws InputError.
class ElfFile {
public:
    explicit ElfFile(const std::string& path);

    /// A member of an archive. `bytes` must outlive this object, and relocation modifies it.
    ElfFile(std::string name, std::string& bytes);

    [[nodiscard]] bool has_debug_information() const;

    /// Each unit's root, taken from its .dwo file for split DWARF. Also throws DwarfError.
    [[nodiscard]] std::vector<Die> units() const;

    [[nodiscard]] DebugLink debug_link() const;

    /// In hexadecimal. Empty if there is none.
    [[nodiscard]] std::string build_id() const;

private:
    void adopt(Dwfl_Module* module);
    void adopt_bytes(std::string& bytes);
    void reject_unreadable_sections() const;
    [[nodiscard]] Dwarf* dwarf() const;
    void add_units(Dwarf* dwarf, std::vector<Die>& roots) const;
    void add_zstd_split_units(Dwarf_Die& skeleton, std::vector<Die>& roots) const;

    std::string name_;
    std::optional<std::string> decompressed_; ///< what is read in place of a file with zstd sections
    mutable std::vector<std::unique_ptr<ElfFile>> split_files_; ///< those that libdw could not open itself
    std::unique_ptr<Dwfl, decltype(&dwfl_end)> dwfl_;
    Dwfl_Module* module_ = nullptr;
    Elf* elf_ = nullptr;
};

} // namespace glslinspect::host
