#include "native/debuginfo/pdb/pdb_file.hpp"

#include <fmt/core.h>

namespace glslinspect::host::pdb {
namespace {

constexpr std::uint32_t info_stream = 1;
constexpr std::uint32_t type_stream = 2;
constexpr std::uint32_t dbi_stream = 3;
constexpr std::uint32_t id_stream = 4;
constexpr std::uint16_t no_stream = 0xFFFF;
constexpr std::uint64_t type_header_bytes = 56;
constexpr std::uint64_t dbi_header_bytes = 64;

/// The keys and values of a serialized hash table.
std::vector<std::pair<std::uint32_t, std::uint32_t>> read_hash_table(Cursor& bytes) {
    std::uint32_t count = bytes.u32();
    bytes.skip(4); // the capacity
    for (int bit_vector = 0; bit_vector < 2; ++bit_vector) {
        bytes.skip(std::uint64_t{4} * bytes.u32());
    }
    std::vector<std::pair<std::uint32_t, std::uint32_t>> entries;
    for (; count > 0; --count) {
        const std::uint32_t key = bytes.u32();
        entries.emplace_back(key, bytes.u32());
    }
    return entries;
}

} // namespace

PdbFile::PdbFile(std::string_view bytes) : msf_(bytes) {
    read_info_stream();
    if (Stream dbi = msf_.stream(dbi_stream); dbi.size() > 0) {
        constexpr unsigned linked_incrementally = 1;
        const std::string_view header = dbi.read(0, dbi_header_bytes);
        // Tools that add to a PDB raise the age in the info stream, but this one stays the executable's.
        identity_.age = Cursor(header).skip(8).u32();
        is_updated_in_place_ = (Cursor(header).skip(56).u16() & linked_incrementally) != 0;
    }
}

void PdbFile::read_info_stream() {
    constexpr std::uint32_t visual_cpp_11 = 20091201;
    constexpr std::uint32_t visual_cpp_14 = 20140508;
    constexpr std::uint32_t minimal_debug_info = 0x494E494D;
    Stream stream = msf_.stream(info_stream);
    Cursor info(stream.read_all());
    identity_.age = info.skip(8).u32();
    identity_.guid = info.take(16);
    const std::string_view names = info.take(info.u32());
    for (const auto& [name, number] : read_hash_table(info)) {
        if (Cursor(names).skip(name).text() == "/names") {
            names_stream_ = number;
        }
    }
    while (info.rest().size() >= 4) {
        const std::uint32_t feature = info.u32();
        has_ids_ |= feature == visual_cpp_11 || feature == visual_cpp_14;
        is_partial_ |= feature == minimal_debug_info;
    }
}

Stream& PdbFile::keep(std::uint32_t stream) {
    return kept_.emplace_back(msf_.stream(stream));
}

TypeStream PdbFile::read_types(std::uint32_t stream) {
    constexpr std::uint32_t current_version = 20040203;
    TypeStream types;
    Stream& bytes = keep(stream);
    if (bytes.size() == 0) {
        return types;
    }
    Cursor header(bytes.read(0, type_header_bytes));
    if (const std::uint32_t version = header.u32(); version != current_version) {
        throw FormatError(fmt::format("its type stream has version {}, but only {} is supported", version,
                                      current_version));
    }
    const std::uint64_t start = header.u32();
    const TypeIndex first = header.u32();
    const TypeIndex end = header.u32();
    for_each_record(bytes, start, start + header.u32(), [&](std::string_view record) { types.add(record); });
    if (first != first_record || end != types.end()) {
        throw damaged("the number of type records differs from their header's");
    }
    return types;
}

/// The hash adjusters say which definition a name stands for.
void PdbFile::read_marked_types(DebugInfo& info) const {
    Stream types = msf_.stream(type_stream);
    Cursor header(types.read(0, type_header_bytes));
    Stream hashes = msf_.stream(header.skip(20).u16());
    const std::uint32_t offset = header.skip(26).u32();
    if (const std::uint32_t size = header.u32(); size > 0) {
        Cursor table(hashes.read(offset, size));
        for (const auto& [name, type] : read_hash_table(table)) {
            info.marked_current.insert(type);
        }
    }
}

void PdbFile::read_symbols(DebugInfo& info) const {
    Stream dbi = msf_.stream(dbi_stream);
    if (dbi.size() == 0) {
        return;
    }
    const auto read_stream = [&](std::uint16_t number, std::uint64_t start, std::optional<std::uint64_t> end,
                                 Unit* unit) {
        if (number != no_stream) {
            Stream symbols = msf_.stream(number);
            for_each_record(symbols, start, end.value_or(symbols.size()),
                            [&](std::string_view record) { info.add_symbol(record, unit); });
        }
    };
    Cursor header(dbi.read(0, dbi_header_bytes));
    read_stream(header.skip(20).u16(), 0, std::nullopt, nullptr);
    for (Cursor modules(dbi.read(dbi_header_bytes, header.skip(2).u32())); !modules.at_end();) {
        const std::size_t before = modules.rest().size();
        const std::uint16_t stream = modules.skip(34).u16();
        const std::uint32_t symbol_bytes = modules.u32();
        modules.skip(24).text(); // the object file
        modules.text();          // its library
        modules.skip_padding_of(before - modules.rest().size());
        read_stream(stream, 4, symbol_bytes, &info.units.emplace_back());
    }
}

DebugInfo PdbFile::read(const std::string& name) {
    if (is_partial_) {
        throw InputError({name},
                         "it was linked with /DEBUG:FASTLINK, which leaves the types in the object files",
                         "link with /DEBUG:FULL, or pass the object files");
    }
    DebugInfo info{.types = read_types(type_stream)};
    if (info.types.end() == first_record) {
        throw InputError(
            {name}, "the PDB has no types",
            "compile with /Zi or /Z7, or with clang's -g -gcodeview, and pass a PDB that is not stripped");
    }
    if (has_ids_) {
        info.separate_ids = read_types(id_stream);
    }
    if (names_stream_) {
        Stream& names = keep(*names_stream_);
        info.string_table = names.read(12, Cursor(names.read(8, 4)).u32());
    }
    info.has_earlier_builds = is_updated_in_place_ && identity_.age > 1;
    if (info.has_earlier_builds) {
        read_marked_types(info);
    }
    read_symbols(info);
    return info;
}

} // namespace glslinspect::host::pdb
