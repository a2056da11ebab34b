#pragma once

#include "native/debuginfo/pdb/coff_file.hpp"
#include "native/platform/files.hpp"
#include "util/path.hpp"

#include <memory>

namespace glslinspect::host::pdb {

/// A PDB that another file names.
struct NamedPdb {
    explicit NamedPdb(const std::string& found) : path(found), mapped(found), file(mapped.bytes()) {}

    std::string path;
    platform::MappedFile mapped;
    PdbFile file;
    DebugInfo info;
};

enum class PdbRole {
    Linked,     ///< the linker wrote it with an image
    TypeServer, ///< the compiler wrote it under /Zi, and raised its age with each object
};

/// Finds and reads the PDB that the file `name` refers to. Throws InputError if it is missing, damaged or
/// from another build.
std::unique_ptr<NamedPdb> open_named_pdb(const std::string& name, const Path& folder,
                                         const PdbReference& reference, PdbRole role);

} // namespace glslinspect::host::pdb
