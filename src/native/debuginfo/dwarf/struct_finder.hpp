#pragma once

#include "native/debuginfo/dwarf/type_reader.hpp"

#include <unordered_set>

namespace glslinspect::host {

/// Collects the program's own structs from every scope. Throws DwarfError.
class StructFinder {
public:
    explicit StructFinder(FoundStructs& structs) : structs_(structs) {}

    /// Precondition: the units belong to one file, which is open.
    void read(const std::vector<Die>& units);

private:
    void visit_children(const Die& parent, const std::string& scope, std::size_t depth);
    void visit_record(const Die& record, const std::string& scope, std::size_t depth);
    void visit_function(const Die& function, const std::string& scope, std::size_t depth);
    void visit_alias(const Die& alias, const std::string& scope);
    bool add_struct(const std::string& name, const Die& record);
    std::size_t layout_hash(const Die& type, std::size_t depth);

    FoundStructs& structs_;

    // The state for the file being read.
    std::unordered_set<std::string> seen_; ///< a header's structs repeat in every unit that includes it
    std::vector<std::pair<std::string, Die>> found_;
    Definitions definitions_;
    std::unordered_map<const void*, std::size_t> hashes_; ///< of the current unit's types
};

} // namespace glslinspect::host
