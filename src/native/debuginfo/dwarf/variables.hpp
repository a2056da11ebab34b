#pragma once

#include "native/debuginfo/dwarf/die.hpp"

namespace glslinspect::host {

/// Where a variable is at one point of the code.
struct VariablePlace {
    enum class Kind {
        Unknown,
        Static,       ///< at `offset` in its file
        Frame,        ///< at `offset` from the canonical frame address
        FromRegister, ///< at `offset` from the address in the register `number`
        InRegister,
    };

    Kind kind = Kind::Unknown;
    std::uint64_t number = 0;
    std::int64_t offset = 0;
};

struct ScopeVariable {
    Die type;
    VariablePlace place;
};

/// The variables and parameters in scope at an address, innermost first, with those of inlined functions.
/// Throws DwarfError.
std::vector<ScopeVariable> variables_at(const std::vector<Die>& units, std::uint64_t address);

/// Those outside functions. Throws DwarfError.
std::vector<ScopeVariable> global_variables(const std::vector<Die>& units);

} // namespace glslinspect::host
