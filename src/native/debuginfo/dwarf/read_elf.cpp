#include "native/debuginfo/dwarf/read_elf.hpp"

#include "model/error.hpp"
#include "native/debuginfo/dwarf/elf_file.hpp"
#include "native/debuginfo/dwarf/struct_finder.hpp"
#include "native/platform/files.hpp"
#include "util/path.hpp"

#include <fmt/core.h>
#include <zlib.h>

namespace glslinspect::host {
namespace {

/// Returns false if the file has no debug information.
bool read_structs(const ElfFile& file, const std::string& name, FoundStructs& structs) {
    if (!file.has_debug_information()) {
        return false;
    }
    try {
        StructFinder(structs).read(file.units());
    } catch (const DwarfError& error) {
        throw InputError({name}, fmt::format("its debug information is damaged: {}", error.what()),
                         "rebuild it");
    }
    return true;
}

/// Where debuggers look for a stripped file's debug information.
std::vector<Path> debug_file_paths(const std::string& path, const std::string& link, const std::string& id) {
    const Path installed = "/usr/lib/debug";
    const Path folder = Path(platform::disk().identity(path)).parent();
    std::vector<Path> places;
    if (!link.empty()) {
        places = {folder / link, folder / ".debug" / link, installed / folder.relative_to("/") / link};
    }
    if (id.size() > 2) {
        places.push_back(installed / ".build-id" / id.substr(0, 2) / (id.substr(2) + ".debug"));
    }
    return places;
}

/// The CRC-32 that .gnu_debuglink records.
std::uint64_t checksum_of_file(const std::string& path) {
    constexpr std::size_t chunk_bytes = std::size_t{1} << 20U;
    const std::uint64_t size = platform::file_size(path);
    uLong crc = 0;
    for (std::uint64_t offset = 0; offset < size; offset += chunk_bytes) {
        const std::string chunk = platform::read_part(path, offset, chunk_bytes);
        crc = crc32_z(crc, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size());
    }
    return crc;
}

/// A build ID is preferred, since it survives tools that rewrite the debug file, such as dwz.
bool is_same_build(const ElfFile& file, const ElfFile& separate, const std::string& separate_path) {
    return separate.build_id() == file.build_id() &&
           (!file.build_id().empty() || checksum_of_file(separate_path) == file.debug_link().checksum);
}

} // namespace

bool read_elf(const std::string& path, FoundStructs& structs) {
    const ElfFile file(path);
    if (read_structs(file, path, structs)) {
        return true;
    }
    const std::string link = file.debug_link().name;
    bool is_stale = false;
    for (const Path& place : debug_file_paths(path, link, file.build_id())) {
        if (platform::disk().is_regular_file(place)) {
            const ElfFile separate(place.string());
            if (!is_same_build(file, separate, place.string())) {
                is_stale = true;
            } else if (read_structs(separate, place.string(), structs)) {
                return true;
            }
        }
    }
    if (!link.empty()) {
        throw InputError({path},
                         fmt::format("its debug information is in {}, which is {}", link,
                                     is_stale ? "from another build" : "missing"),
                         "put this build's debug file next to it, or pass that file to --host");
    }
    return false;
}

bool read_elf(const std::string& name, std::string& bytes, FoundStructs& structs) {
    return read_structs(ElfFile(name, bytes), name, structs);
}

} // namespace glslinspect::host
