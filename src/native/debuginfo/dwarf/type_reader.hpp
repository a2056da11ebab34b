#pragma once

#include "host/model/types.hpp"
#include "native/debuginfo/dwarf/die.hpp"

namespace glslinspect::host {

/// Class definitions by their own name, each with its scope.
using Definitions = std::unordered_multimap<std::string_view, std::pair<std::string, Die>>;

/// Empty for a type unit, which does not name it.
std::string source_file_of(const Die& unit);

/// Adds the types of one open file to a table. Throws DwarfError.
class TypeReader {
public:
    /// Compilers define some classes in only one unit. `definitions` resolves the declarations in the others.
    TypeReader(TypeTable& types, const Definitions& definitions) : types_(types), definitions_(definitions) {}

    TypeId read(const Die& die);

private:
    TypeId read_new(const Die& die);
    TypeId read_target(const Die& die);
    TypeId read_alias(const Die& die);
    TypeId read_array(const Die& die);
    TypeId read_record(const Die& die);
    TypeId read_declared(const Die& die);
    std::optional<HostMember> read_member(const Die& die);

    TypeTable& types_;
    const Definitions& definitions_;
    std::unordered_map<const void*, TypeId> known_;
    std::size_t depth_ = 0;
};

} // namespace glslinspect::host
