#include "native/debuginfo/pdb/reader.hpp"

#include <fmt/core.h>

namespace glslinspect::host::pdb {
namespace {

void refuse_dwarf(const std::string& name, const CoffFile& file) {
    if (!file.sections(".debug_info").empty()) {
        throw InputError({name}, "it is a Windows file with DWARF, which is read only from ELF files",
                         "compile with clang's -g -gcodeview, and pass the object files or link with a PDB");
    }
}

} // namespace

bool Reader::accepts(std::string_view start) {
    return MsfFile::has_magic(start) || coff_kind_of(start);
}

bool Reader::read(const std::string& name, std::string_view bytes) {
    return reading(name, [&] {
        if (!MsfFile::has_magic(bytes)) {
            return read_coff(name, bytes);
        }
        PdbFile file(bytes);
        finder_.read(file.read(name));
        return true;
    });
}

void Reader::finish() {
    is_finishing_ = true;
    for (const auto& [name, bytes] : waiting_) {
        read(name, bytes);
    }
    for (const auto& entry : pdbs_) {
        reading(entry.second->path, [&] { finder_.read(entry.second->info); });
    }
}

bool Reader::read_coff(const std::string& name, std::string_view bytes) {
    switch (const CoffKind kind = coff_kind_of(bytes).value()) {
    case CoffKind::Intermediate:
        throw InputError({name}, "it was compiled with /GL, so its types cannot be read before linking",
                         "pass the linked program, or compile without /GL");
    case CoffKind::Import: return false;
    case CoffKind::Image: read_image(name, CoffFile(bytes, kind)); return true;
    default: return read_object(name, bytes, CoffFile(bytes, kind));
    }
}

void Reader::read_image(const std::string& name, const CoffFile& image) {
    if (image.is_dotnet_assembly()) {
        throw managed_code(name, "a .NET assembly");
    }
    const std::optional<PdbReference> reference = image.pdb_reference();
    if (!reference) {
        refuse_dwarf(name, image);
        throw InputError({name}, "the file has no debug information: it names no PDB",
                         "compile with /Zi or /Z7, and link with /DEBUG");
    }
    open_pdb(name, *reference, PdbRole::Linked);
}

bool Reader::read_object(const std::string& name, std::string_view bytes, const CoffFile& object) {
    Records records = type_records_of(object);
    if (records.empty()) {
        refuse_dwarf(name, object);
        return false;
    }
    Record first(records.front());
    if (first.kind == Leaf::TypeServer) {
        add_unit(object, open_pdb(name, PdbReference::read(first.body), PdbRole::TypeServer));
        return true;
    }
    precompiled_.add(name, object);
    if (first.kind == Leaf::Precompiled && !precompiled_.expand(records, folder_)) {
        if (is_finishing_) {
            throw InputError(
                {name},
                fmt::format(
                    "the types of its precompiled header are in {}, which is missing or from another build",
                    PrecompiledTypes::path_in(records)),
                "put this build's object file next to it, or pass the linked program");
        }
        waiting_.emplace_back(name, bytes);
        return true;
    }
    DebugInfo info;
    for (const std::string_view record : records) {
        info.types.add(record);
    }
    add_unit(object, info);
    finder_.read(info);
    return true;
}

DebugInfo& Reader::open_pdb(const std::string& name, const PdbReference& reference, PdbRole role) {
    auto found = pdbs_.find(reference.identity.guid);
    if (found == pdbs_.end()) {
        found = pdbs_.emplace(reference.identity.guid, open_named_pdb(name, folder_, reference, role)).first;
    }
    return found->second->info;
}

} // namespace glslinspect::host::pdb
