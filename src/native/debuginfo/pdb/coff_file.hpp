#pragma once

#include "native/debuginfo/pdb/pdb_file.hpp"

namespace glslinspect::host::pdb {

enum class CoffKind {
    Image, ///< an .exe or a .dll
    Object,
    BigObject,
    Import,       ///< a member of an import library
    Intermediate, ///< an object compiled with /GL
};

/// Nothing for any other format.
std::optional<CoffKind> coff_kind_of(std::string_view start);

/// How an executable or an object names its PDB.
struct PdbReference {
    PdbIdentity identity;
    std::string path;

    static PdbReference read(Cursor& bytes);
};

/// The sections of an image or an object. Throws FormatError.
class CoffFile {
public:
    /// `bytes` must outlive this object. Precondition: the kind is one that has sections.
    CoffFile(std::string_view bytes, CoffKind kind);

    /// The contents of each section with this name.
    [[nodiscard]] std::vector<std::string_view> sections(std::string_view name) const;

    /// From an image's debug directory.
    [[nodiscard]] std::optional<PdbReference> pdb_reference() const;

    /// Precondition: it is an image.
    [[nodiscard]] bool is_dotnet_assembly() const;

private:
    struct Directory {
        std::uint32_t address = 0;
        std::uint32_t size = 0;
    };

    struct Section {
        std::string_view name;
        std::uint32_t address = 0;
        std::string_view bytes;
    };

    [[nodiscard]] std::string_view part(std::uint64_t offset, std::uint64_t count) const;
    [[nodiscard]] Directory directory(std::uint32_t number) const;
    [[nodiscard]] std::string_view contents_of(Directory entry) const;
    void read_sections(std::string_view table, std::string_view strings);

    std::string_view bytes_;
    std::string_view optional_header_;
    std::vector<Section> sections_;
};

} // namespace glslinspect::host::pdb
