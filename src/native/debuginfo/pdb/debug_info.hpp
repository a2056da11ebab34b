#pragma once

#include "host/model/types.hpp"
#include "native/debuginfo/pdb/records.hpp"

#include <set>
#include <unordered_set>

namespace glslinspect::host::pdb {

/// One compiled source file.
struct Unit {
    Language language = Language::Cpp;
    TypeIndex build_info = 0;
};

/// The CodeView of one PDB or object file. It points into that file's bytes.
struct DebugInfo {
    TypeStream types;
    /// Source lines and command lines. An object file has them among its types.
    std::optional<TypeStream> separate_ids;
    std::string_view string_table; ///< of a PDB

    std::vector<Unit> units;
    std::set<std::pair<TypeIndex, std::string>> typedefs;  ///< of classes
    std::set<std::pair<TypeIndex, std::string>> variables; ///< of unnamed classes

    /// MSVC only adds to the types of a PDB that it updates, so a struct's earlier definitions are still
    /// there.
    bool has_earlier_builds = false;
    /// What such a PDB marks as current, in place of the last definition.
    std::unordered_set<TypeIndex> marked_current;
    std::unordered_set<TypeIndex> used_by_units;

    [[nodiscard]] const TypeStream& ids() const { return separate_ids ? *separate_ids : types; }

    /// Takes what it needs from a symbol record. `unit` is null for a PDB's global symbols. Throws
    /// FormatError.
    void add_symbol(std::string_view record, Unit* unit);
};

} // namespace glslinspect::host::pdb
