#pragma once

#include "native/debuginfo/pdb/anonymous_members.hpp"
#include "native/debuginfo/pdb/definitions.hpp"
#include "native/debuginfo/pdb/source_files.hpp"

namespace glslinspect::host::pdb {

/// Adds the types of one file to a table. Throws FormatError.
class TypeReader {
public:
    TypeReader(TypeTable& types, const TypeStream& records, const Definitions& definitions,
               SourceFiles& sources)
        : types_(types), records_(records), definitions_(definitions), sources_(sources) {}

    TypeId read(TypeIndex index, const Use& use = {});

private:
    TypeId read_new(TypeIndex index, const Use& use);
    TypeId read_array(Cursor body, const Use& use);
    TypeId read_class(TypeIndex index, const ClassRecord& record);
    HostType class_without_members(TypeIndex index, const ClassRecord& record);
    PlacedMember read_member(const FieldRecord& field, const Use& use);
    /// Returns false if the class has bytes that no member stands for.
    bool read_members(TypeIndex index, const std::vector<FieldRecord>& fields, const DeclaredClass* declared,
                      HostType& type);
    void add_hidden_member(const FieldRecord& field, HostType& type);
    void apply_declaration(const DeclaredMember& declared, const HostType& owner, HostMember& member);
    TypeId with_named_array(TypeId id, std::size_t dimensions, const std::string& name);
    void unwrap_last_argument(TypeIndex index, const ClassRecord& record, HostType& type);
    [[nodiscard]] std::string spelling_of(TypeIndex index, std::size_t depth = 0) const;

    TypeTable& types_;
    const TypeStream& records_;
    const Definitions& definitions_;
    SourceFiles& sources_;
    std::unordered_map<TypeIndex, TypeId> classes_;
    std::unordered_set<TypeIndex> open_; ///< the classes that are being read
    std::size_t depth_ = 0;
};

} // namespace glslinspect::host::pdb
