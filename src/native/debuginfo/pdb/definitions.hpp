#pragma once

#include "native/debuginfo/pdb/debug_info.hpp"

#include <unordered_map>

namespace glslinspect::host::pdb {

/// How a source file was compiled. Its path is portable, and empty if it is not recorded.
struct UnitBuild {
    Language language = Language::Cpp;
    std::string folder;
    std::string file;
    bool packs_structs = false;
};

/// Where a class is defined.
struct Origin {
    std::string_view file; ///< as recorded; empty if it is not
    std::uint32_t line = 0;
    const UnitBuild* unit = nullptr; ///< the first that has the class; never null
};

/// What a forward reference is used for, which tells apart the definitions of one name.
struct Use {
    TypeIndex owner = 0;
    std::uint64_t room = 0; ///< the bytes up to the next member, or those of the array
    bool is_element = false;
};

/// The classes that a file defines. Throws FormatError.
class Definitions {
public:
    explicit Definitions(const DebugInfo& info);

    [[nodiscard]] const std::vector<TypeIndex>& all() const { return all_; }
    [[nodiscard]] Origin origin_of(TypeIndex definition) const;

    /// Whether it is left from an earlier build.
    [[nodiscard]] bool is_superseded(TypeIndex definition) const;

    /// The definition for a forward reference, if the file has one.
    [[nodiscard]] std::optional<TypeIndex> resolve(const ClassRecord& forward, const Use& use) const;

private:
    void read_units();
    void read_source_lines();
    [[nodiscard]] std::vector<TypeIndex> definitions_of(const ClassRecord& record) const;

    const DebugInfo& info_;
    std::vector<TypeIndex> all_;
    std::unordered_multimap<std::string_view, TypeIndex> by_name_;
    std::vector<UnitBuild> units_; ///< never empty
    std::unordered_map<TypeIndex, Origin> origins_;
};

} // namespace glslinspect::host::pdb
