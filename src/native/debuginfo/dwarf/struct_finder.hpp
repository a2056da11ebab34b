#pragma once

#include "native/debuginfo/dwarf/type_reader.hpp"

namespace glslinspect::host {

/// Collects the program's own structs from every scope of one open file. Throws DwarfError.
class StructFinder {
public:
    explicit StructFinder(FoundStructs& structs) : structs_(structs) {}

    /// Call it once.
    void read(const std::vector<Die>& units);

    /// Precondition: `read` was called.
    TypeId type_of(const Die& type) { return reader_.read(type); }

private:
    void visit_children(const Die& parent, const std::string& scope, std::size_t depth);
    void visit_record(const Die& record, const std::string& scope, std::size_t depth);
    void visit_function(const Die& function, const std::string& scope, std::size_t depth);
    void visit_alias(const Die& alias, const std::string& scope);
    bool add_struct(const std::string& name, const Die& record);
    std::size_t layout_hash(const Die& type, std::size_t depth);

    FoundStructs& structs_;
    /// Indices into `found_`. A header's structs repeat in every unit that includes it.
    std::unordered_map<std::string, std::size_t> seen_;
    std::vector<std::size_t> in_unit_; ///< those of the current unit
    std::vector<std::pair<std::string, Die>> found_;
    Definitions definitions_;
    TypeReader reader_{structs_.types, definitions_};
    std::unordered_map<const void*, std::size_t> hashes_; ///< of the current unit's types
};

} // namespace glslinspect::host
