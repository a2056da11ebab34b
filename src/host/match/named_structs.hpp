#pragma once

#include "config/struct_map.hpp"
#include "host/match/struct_index.hpp"
#include "model/error.hpp"
#include "model/stored_pair.hpp"

namespace glslinspect::host {

/// The structs that a map names, or why there are none.
struct MappedStructs {
    std::vector<TypeId> types;
    Problem problem;
    std::string reason; ///< the problem in a few words
};

/// Finds the structs that maps and locks name.
class NamedStructs {
public:
    NamedStructs(const HostStructs& structs, StructIndex& index) : structs_(structs), index_(index) {}

    /// If several files define a struct with the name, takes those nearest to the shader.
    MappedStructs of_map(const config::StructMap& map, const SourcePath& shader);

    /// Tells which structs are stored under their present files, so that none is taken for one of the same
    /// name that has moved. Call it for each pair before `of_stored`.
    void reserve(const StoredPair& pair);

    /// Empty if the struct is gone. It may have moved to another file.
    [[nodiscard]] std::vector<TypeId> of_stored(const StoredPair& pair) const;

    /// How a map names exactly this struct: with its file if another file has one of the same name.
    [[nodiscard]] std::string map_value(TypeId type) const;

private:
    [[nodiscard]] std::vector<TypeId> with_name(const std::string& name) const;
    [[nodiscard]] const std::string& file_of(TypeId type) const { return structs_.types[type].at.file; }
    [[nodiscard]] Problem unknown_struct(const config::StructMap& map) const;

    const HostStructs& structs_;
    StructIndex& index_;
    std::set<std::pair<std::string, std::string>> reserved_; ///< by name and absolute path
};

} // namespace glslinspect::host
