#include "native/debuginfo/dwarf/elf_file.hpp"

#include "model/error.hpp"
#include "native/debuginfo/dwarf/elf_header.hpp"
#include "native/debuginfo/dwarf/zstd_sections.hpp"
#include "native/platform/files.hpp"
#include "util/path.hpp"
#include "util/text.hpp"

#include <elfutils/libdwelf.h>
#include <fmt/core.h>

namespace glslinspect::host {
namespace {

/// libdwfl's own search would ask a debuginfod server.
int find_no_debug_file(Dwfl_Module* /*module*/, void** /*data*/, const char* /*name*/, Dwarf_Addr /*base*/,
                       const char* /*file*/, const char* /*link*/, GElf_Word /*checksum*/, char** /*found*/) {
    return -1;
}

/// Uses libdwfl rather than plain libdw, because an object file's debug information must be relocated.
Dwfl* begin_dwfl() {
    static const Dwfl_Callbacks callbacks{.find_debuginfo = find_no_debug_file,
                                          .section_address = dwfl_offline_section_address};
    return dwfl_begin(&callbacks);
}

struct UnitSection {
    Elf_Scn* section = nullptr;
    GElf_Shdr header{};
};

/// The sections that hold DWARF units, including compressed and -flto ones.
std::vector<UnitSection> unit_sections(Elf* elf) {
    std::vector<UnitSection> found;
    std::size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn* section = elf_nextscn(elf, nullptr); section; section = elf_nextscn(elf, section)) {
        GElf_Shdr header{};
        const char* const name =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : nullptr;
        if (name != nullptr && header.sh_type != SHT_NOBITS &&
            is_one_of(name, {".debug_info", ".zdebug_info", ".debug_types", ".debug_info.dwo",
                             ".gnu.debuglto_.debug_info"})) {
            found.push_back({section, header});
        }
    }
    return found;
}

/// What ties a skeleton unit to its split unit.
std::uint64_t id_of_unit(Dwarf_CU* unit) {
    std::uint64_t id = 0;
    dwarf_cu_info(unit, nullptr, nullptr, nullptr, nullptr, &id, nullptr, nullptr);
    return id;
}

/// No skeleton unit refers to the type units of a .dwo file.
void add_type_units(Dwarf* split, std::vector<Die>& roots) {
    Dwarf_CU* unit = nullptr;
    std::uint8_t kind = 0;
    Dwarf_Die root{};
    while (dwarf_get_units(split, unit, &unit, nullptr, &kind, &root, nullptr) == 0) {
        if (kind == DW_UT_split_type || kind == DW_UT_type) {
            roots.emplace_back(root);
        }
    }
}

} // namespace

ElfFile::ElfFile(const std::string& path) : name_(path), dwfl_(begin_dwfl(), dwfl_end) {
    const std::string start = platform::read_start(path, elf_header_bytes);
    require_complete_elf(path, start, platform::file_size(path));
    decompressed_ = decompress_zstd_sections(path);
    if (decompressed_) {
        adopt_bytes(*decompressed_);
    } else {
        adopt(dwfl_report_offline(dwfl_.get(), path.c_str(), path.c_str(), -1));
    }
}

ElfFile::ElfFile(std::string name, std::string& bytes)
    : name_(std::move(name)), dwfl_(begin_dwfl(), dwfl_end) {
    require_complete_elf(name_, bytes, bytes.size());
    decompressed_ = decompress_zstd_sections(name_, bytes);
    adopt_bytes(decompressed_ ? *decompressed_ : bytes);
}

void ElfFile::adopt_bytes(std::string& bytes) {
    adopt(dwfl_report_offline_memory(dwfl_.get(), name_.c_str(), name_.c_str(), bytes.data(), bytes.size()));
}

void ElfFile::adopt(Dwfl_Module* module) {
    Dwarf_Addr bias = 0;
    module_ = module;
    elf_ = module && dwfl_report_end(dwfl_.get(), nullptr, nullptr) == 0 ? dwfl_module_getelf(module, &bias)
                                                                         : nullptr;
    if (!elf_) {
        throw InputError({name_}, fmt::format("the file is damaged: {}", dwfl_errmsg(-1)), "rebuild it");
    }
}

bool ElfFile::has_debug_information() const {
    return !unit_sections(elf_).empty();
}

void ElfFile::reject_unreadable_sections() const {
    for (const UnitSection& found : unit_sections(elf_)) {
        if ((found.header.sh_flags & SHF_GROUP) != 0) {
            throw InputError({name_}, "its type units cannot be read before linking",
                             "pass the linked program, or compile without -fdebug-types-section");
        }
        if ((found.header.sh_flags & SHF_COMPRESSED) != 0 && elf_compress(found.section, 0, 0) < 0) {
            throw InputError({name_},
                             fmt::format("its debug information cannot be decompressed: {}", elf_errmsg(-1)),
                             "compress it with zlib or zstd, or not at all");
        }
    }
}

Dwarf* ElfFile::dwarf() const {
    reject_unreadable_sections();
    Dwarf_Addr bias = 0;
    Dwarf* const dwarf = dwfl_module_getdwarf(module_, &bias);
    if (!dwarf) {
        throw DwarfError(dwfl_errmsg(-1));
    }
    return dwarf;
}

/// libdw has not found the skeleton's .dwo file, which it also fails to do if it cannot decompress it.
void ElfFile::add_zstd_split_units(Dwarf_Die& skeleton, std::vector<Die>& roots) const {
    const Die die(skeleton);
    const std::string file(die.text(die.has(DW_AT_dwo_name) ? DW_AT_dwo_name : DW_AT_GNU_dwo_name));
    const Path path = Path(std::string(die.text(DW_AT_comp_dir))) / file;
    if (is_elf(platform::read_start(path.string(), elf_header_bytes))) {
        const ElfFile& split = *split_files_.emplace_back(std::make_unique<ElfFile>(path.string()));
        Dwarf_CU* unit = nullptr;
        Dwarf_Die root{};
        while (split.decompressed_ &&
               dwarf_get_units(split.dwarf(), unit, &unit, nullptr, nullptr, &root, nullptr) == 0) {
            if (id_of_unit(unit) == id_of_unit(skeleton.cu)) {
                roots.emplace_back(root);
                add_type_units(split.dwarf(), roots);
                return;
            }
        }
    }
    throw InputError({name_},
                     fmt::format("its debug information is in {}, which is missing or from another build",
                                 file.empty() ? "a .dwo file" : file),
                     "keep the .dwo files where the compiler wrote them, or compile without -gsplit-dwarf");
}

void ElfFile::add_units(Dwarf* dwarf, std::vector<Die>& roots) const {
    Dwarf_CU* unit = nullptr;
    std::uint8_t kind = 0;
    Dwarf_Die root{};
    Dwarf_Die split{};
    int status = 0;
    while ((status = dwarf_get_units(dwarf, unit, &unit, nullptr, &kind, &root, &split)) == 0) {
        if (!root.addr) {
            throw DwarfError("a unit has an unknown version or type");
        }
        if (kind != DW_UT_skeleton) {
            roots.emplace_back(root);
        } else if (split.addr) {
            roots.emplace_back(split);
            add_type_units(dwarf_cu_getdwarf(split.cu), roots);
        } else {
            add_zstd_split_units(root, roots);
        }
    }
    if (status < 0) {
        throw DwarfError(dwarf_errmsg(-1));
    }
}

std::vector<Die> ElfFile::units() const {
    std::vector<Die> roots;
    add_units(dwarf(), roots);
    // dwz moves entries that several programs share to a separate file.
    if (Dwarf* const common = dwarf_getalt(dwarf())) {
        add_units(common, roots);
    }
    return roots;
}

DebugLink ElfFile::debug_link() const {
    GElf_Word checksum = 0;
    const char* const link = dwelf_elf_gnu_debuglink(elf_, &checksum);
    return {link ? link : "", checksum};
}

std::string ElfFile::build_id() const {
    const void* bytes = nullptr;
    const auto count = dwelf_elf_gnu_build_id(elf_, &bytes);
    std::string text;
    for (const char byte : std::string_view(static_cast<const char*>(bytes), count > 0 ? count : 0)) {
        text += fmt::format("{:02x}", static_cast<unsigned char>(byte));
    }
    return text;
}

} // namespace glslinspect::host
