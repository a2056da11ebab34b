#pragma once

#include "native/debuginfo/pdb/named_pdb.hpp"
#include "native/debuginfo/pdb/object_file.hpp"
#include "native/debuginfo/pdb/struct_finder.hpp"

namespace glslinspect::host::pdb {

/// Adds the structs of Windows files, whose debug information is CodeView. This is the folder's entry point.
/// Throws InputError.
class Reader {
public:
    /// Whether this is the start of a PDB, a PE image or a COFF object.
    static bool accepts(std::string_view start);

    /// The files that one names, such as its PDB, are first looked for in `folder`.
    Reader(Path folder, FoundStructs& structs) : folder_(std::move(folder)), finder_(structs) {}

    /// Returns false if the file has no debug information. Precondition: `accepts(bytes)`.
    bool read(const std::string& name, std::string_view bytes);

    /// Call it after the last file. Objects may keep their types in a file that they share, which is read
    /// once.
    void finish();

private:
    bool read_coff(const std::string& name, std::string_view bytes);
    void read_image(const std::string& name, const CoffFile& image);
    bool read_object(const std::string& name, std::string_view bytes, const CoffFile& object);
    DebugInfo& open_pdb(const std::string& name, const PdbReference& reference, PdbRole role);

    Path folder_;
    StructFinder finder_;
    std::map<std::string, std::unique_ptr<NamedPdb>> pdbs_; ///< by GUID
    PrecompiledTypes precompiled_;
    /// The names and bytes of objects whose precompiled types a later member of the archive may have.
    std::vector<std::pair<std::string, std::string>> waiting_;
    bool is_finishing_ = false;
};

} // namespace glslinspect::host::pdb
