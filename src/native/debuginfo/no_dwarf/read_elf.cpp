#include "native/debuginfo/dwarf/read_elf.hpp"

#include "model/error.hpp"
#include "native/debuginfo/dwarf/code_places.hpp"
#include "native/debuginfo/dwarf/uploads.hpp"

// For the systems that have no elfutils.
namespace glslinspect::host {

bool read_elf(const std::string& path, FoundStructs& /*structs*/) {
    throw InputError({path}, "the file is ELF, and this build of glslinspect cannot read DWARF",
                     "check it with the Linux build, or pass a PDB or an object compiled with /Z7");
}

bool read_elf(const std::string& name, std::string& /*bytes*/, FoundStructs& structs) {
    return read_elf(name, structs);
}

std::vector<std::vector<Location>> places_of_code(const std::string& /*path*/,
                                                  const std::vector<std::uint64_t>& addresses) {
    return std::vector<std::vector<Location>>(addresses.size());
}

std::vector<UploadedStructs> trace_uploads(const std::string& /*path*/,
                                           const std::vector<capture::Upload>& uploads,
                                           FoundStructs& /*structs*/) {
    return std::vector<UploadedStructs>(uploads.size());
}

} // namespace glslinspect::host
