#include "native/debuginfo/pdb/coff_file.hpp"

#include "util/text.hpp"

#include <array>
#include <charconv>

namespace glslinspect::host::pdb {
namespace {

constexpr std::uint64_t coff_header_bytes = 20;
constexpr std::uint64_t big_header_bytes = 56;
constexpr std::uint64_t section_header_bytes = 40;

/// x86, x64, ARM, ARM64, ARM64EC and ARM64X.
constexpr std::array<std::uint16_t, 6> coff_machines{0x14C, 0x8664, 0x1C4, 0xAA64, 0xA641, 0xA64E};

constexpr std::string_view anonymous_magic{"\0\0\xFF\xFF", 4};
constexpr std::string_view big_object_class =
    "\xC7\xA1\xBA\xD1\xEE\xBA\xA9\x4B\xAF\x20\xFA\xF6\x6A\xA4\xDC\xB8";

/// "/12" points into the string table.
std::string_view section_name(std::string_view field, std::string_view strings) {
    field = field.substr(0, field.find('\0'));
    std::size_t offset = 0;
    if (field.starts_with('/') &&
        std::from_chars(field.data() + 1, field.data() + field.size(), offset).ec == std::errc{} &&
        offset < strings.size()) {
        return strings.substr(offset, strings.find('\0', offset) - offset);
    }
    return field;
}

} // namespace

std::optional<CoffKind> coff_kind_of(std::string_view start) {
    if (start.starts_with("MZ")) {
        return CoffKind::Image;
    }
    if (start.starts_with(anonymous_magic) && start.size() >= coff_header_bytes) {
        if (Cursor(start).skip(4).u16() == 0) {
            return CoffKind::Import;
        }
        // The comparison is of what there is, so that a truncated file is reported as that.
        return big_object_class.starts_with(start.substr(12, 16)) ? CoffKind::BigObject
                                                                  : CoffKind::Intermediate;
    }
    if (start.size() >= 2 && contains(coff_machines, Cursor(start).u16())) {
        return CoffKind::Object;
    }
    return std::nullopt;
}

PdbReference PdbReference::read(Cursor& bytes) {
    return {{std::string(bytes.take(16)), bytes.u32()}, std::string(bytes.text())};
}

CoffFile::CoffFile(std::string_view bytes, CoffKind kind) : bytes_(bytes) {
    std::uint64_t offset = 0;
    if (kind == CoffKind::Image) {
        offset = std::uint64_t{Cursor(part(0x3C, 4)).u32()} + 4;
        if (part(offset - 4, 4) != std::string_view("PE\0\0", 4)) {
            throw FormatError("the file is damaged: it has no PE signature");
        }
    }
    const bool is_big = kind == CoffKind::BigObject;
    Cursor header(part(offset, is_big ? big_header_bytes : coff_header_bytes));
    offset += header.rest().size();
    const std::uint64_t section_count = is_big ? header.skip(44).u32() : header.skip(2).u16();
    const std::uint64_t symbols = header.skip(is_big ? 0 : 4).u32();
    const std::uint64_t symbol_count = header.u32();
    optional_header_ = part(offset, is_big ? 0 : header.u16());

    const std::uint64_t strings = symbols + symbol_count * (is_big ? 20 : 18);
    read_sections(part(offset + optional_header_.size(), section_count * section_header_bytes),
                  symbols == 0 ? "" : part(strings, Cursor(part(strings, 4)).u32()));
}

std::string_view CoffFile::part(std::uint64_t offset, std::uint64_t count) const {
    require_size(bytes_, offset + count);
    return bytes_.substr(offset, count);
}

void CoffFile::read_sections(std::string_view table, std::string_view strings) {
    for (Cursor headers(table); !headers.at_end(); headers.skip(16)) {
        const std::string_view name = section_name(headers.take(8), strings);
        const std::uint32_t address = headers.skip(4).u32();
        const std::uint32_t size = headers.u32();
        // Uninitialized data has a size, but no place in the file.
        if (const std::uint32_t offset = headers.u32(); offset != 0) {
            sections_.push_back({name, address, part(offset, size)});
        }
    }
}

std::vector<std::string_view> CoffFile::sections(std::string_view name) const {
    std::vector<std::string_view> found;
    for (const Section& section : sections_) {
        if (section.name == name) {
            found.push_back(section.bytes);
        }
    }
    return found;
}

CoffFile::Directory CoffFile::directory(std::uint32_t number) const {
    constexpr std::uint16_t pe32_plus = 0x20B;
    Cursor header(optional_header_);
    if (header.skip(header.u16() == pe32_plus ? 106 : 90).u32() <= number) {
        return {};
    }
    return {header.skip(std::uint64_t{8} * number).u32(), header.u32()};
}

bool CoffFile::is_dotnet_assembly() const {
    constexpr std::uint32_t runtime_entry = 14;
    constexpr std::uint32_t only_intermediate_language = 1;
    const std::string_view header = contents_of(directory(runtime_entry));
    // C++/CLI has native structs too.
    return !header.empty() && (Cursor(header).skip(16).u32() & only_intermediate_language) != 0;
}

std::string_view CoffFile::contents_of(Directory entry) const {
    const auto [address, size] = entry;
    if (size == 0) {
        return {};
    }
    for (const Section& section : sections_) {
        if (address >= section.address && address - section.address < section.bytes.size()) {
            return Cursor(section.bytes).skip(address - section.address).take(size);
        }
    }
    throw damaged("a data directory is in no section");
}

std::optional<PdbReference> CoffFile::pdb_reference() const {
    constexpr std::uint32_t codeview_type = 2;
    constexpr std::uint32_t debug_entry = 6;
    for (Cursor entries(contents_of(directory(debug_entry))); !entries.at_end();) {
        const std::uint32_t type = entries.skip(12).u32();
        const std::uint32_t size = entries.u32();
        const std::uint32_t offset = entries.skip(4).u32();
        if (type == codeview_type && part(offset, size).starts_with("RSDS")) {
            // MinGW's linkers write a build ID as a reference with no path.
            PdbReference reference = PdbReference::read(Cursor(part(offset, size)).skip(4));
            return reference.path.empty() ? std::nullopt : std::optional(std::move(reference));
        }
    }
    return std::nullopt;
}

} // namespace glslinspect::host::pdb
