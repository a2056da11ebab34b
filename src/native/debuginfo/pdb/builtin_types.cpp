#include "native/debuginfo/pdb/builtin_types.hpp"

#include <fmt/core.h>

#include <array>

namespace glslinspect::host::pdb {
namespace {

struct Builtin {
    TypeIndex code;
    HostKind kind;
    std::uint64_t size;
    std::string_view name;
};

constexpr HostKind integer = HostKind::Integer;

constexpr auto builtins = std::to_array<Builtin>({
    {0x03, HostKind::Other, 0, "void"},
    {0x08, integer, 4, "HRESULT"},
    {0x10, integer, 1, "signed char"},
    {0x11, integer, 2, "short"},
    {0x12, integer, 4, "long"},
    {0x13, integer, 8, "long long"},
    {0x14, integer, 16, "__int128"},
    {0x20, integer, 1, "unsigned char"},
    {0x21, integer, 2, "unsigned short"},
    {0x22, integer, 4, "unsigned long"},
    {0x23, integer, 8, "unsigned long long"},
    {0x24, integer, 16, "unsigned __int128"},
    {0x30, integer, 1, "bool"},
    {0x31, integer, 2, "bool16"},
    {0x32, integer, 4, "bool32"},
    {0x33, integer, 8, "bool64"},
    {0x40, HostKind::Float, 4, "float"},
    {0x41, HostKind::Float, 8, "double"},
    {0x42, HostKind::Float, 10, "long double"},
    {0x43, HostKind::Float, 16, "long double"},
    {0x46, HostKind::Float, 2, "_Float16"},
    {0x50, HostKind::Other, 8, "complex float"},
    {0x51, HostKind::Other, 16, "complex double"},
    {0x68, integer, 1, "signed char"},
    {0x69, integer, 1, "unsigned char"},
    {0x70, integer, 1, "char"},
    {0x71, integer, 2, "wchar_t"},
    {0x72, integer, 2, "short"},
    {0x73, integer, 2, "unsigned short"},
    {0x74, integer, 4, "int"},
    {0x75, integer, 4, "unsigned int"},
    {0x76, integer, 8, "__int64"},
    {0x77, integer, 8, "unsigned __int64"},
    {0x78, integer, 16, "__int128"},
    {0x79, integer, 16, "unsigned __int128"},
    {0x7A, integer, 2, "char16_t"},
    {0x7B, integer, 4, "char32_t"},
    {0x7C, integer, 1, "char8_t"},
});

} // namespace

HostType builtin_type(TypeIndex index) {
    constexpr unsigned pointer_64 = 6;
    // The third hexadecimal digit makes it a pointer to the type in the other two.
    if (const unsigned mode = index >> 8U; mode != 0) {
        return {HostKind::Pointer, "pointer", mode == pointer_64 ? 8U : 4U};
    }
    for (const Builtin& builtin : builtins) {
        if (builtin.code == index) {
            return {builtin.kind, std::string(builtin.name), builtin.size};
        }
    }
    return unreadable_type(index);
}

std::string rust_spelling(const std::string& spelling) {
    const HostType type = builtin_type(builtin_named(spelling).value_or(0));
    if (type.kind == HostKind::Float) {
        return fmt::format("f{}", type.size * 8);
    }
    if (type.kind == HostKind::Integer && spelling != "bool") {
        return fmt::format("{}{}", spelling.starts_with("unsigned") ? 'u' : 'i', type.size * 8);
    }
    return spelling;
}

std::optional<TypeIndex> builtin_named(std::string_view name) {
    for (const Builtin& builtin : builtins) {
        if (builtin.name == name) {
            return builtin.code;
        }
    }
    return std::nullopt;
}

HostType unreadable_type(unsigned code) {
    return {HostKind::Undefined, fmt::format("<unknown CodeView type {:#x}>", code)};
}

} // namespace glslinspect::host::pdb
