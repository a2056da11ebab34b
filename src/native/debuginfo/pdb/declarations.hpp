// What DWARF records and CodeView does not, as far as the text of a C or C++ file shows it.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::host::pdb {

struct DeclaredMember {
    std::uint32_t line = 0;
    std::uint32_t column = 0;
    std::uint64_t alignment = 0; ///< 0 without an alignas
    std::string type_name;       ///< without its scope; empty unless the type is written as one name
    std::size_t dimensions = 0;  ///< the pairs of brackets after the member's name
};

struct DeclaredClass {
    std::string name;             ///< empty if it has none
    std::uint32_t first_line = 0; ///< of `struct`
    std::uint32_t last_line = 0;  ///< of the opening brace
    std::uint32_t line = 0;       ///< of the name, or else of `struct`
    std::uint32_t column = 0;
    std::uint64_t alignment = 0;
    std::map<std::string, DeclaredMember, std::less<>> members; ///< those of anonymous unions and structs too
};

/// The classes that a text defines, in order. Macros are not expanded, so some members may be missing.
/// Precondition: `text` is decoded.
std::vector<DeclaredClass> declared_classes(std::string_view text);

/// Of the classes whose head is on this line, the one that has the name, or else most of the members. Null if
/// none has any of them, as after an edit.
const DeclaredClass* find_class(const std::vector<DeclaredClass>& classes, std::uint32_t line,
                                std::string_view name, const std::vector<std::string_view>& members);

} // namespace glslinspect::host::pdb
