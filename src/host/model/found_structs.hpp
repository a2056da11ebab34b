// What the readers of all formats of debug information have in common.
#pragma once

#include "host/model/types.hpp"
#include "model/error.hpp"

#include <set>

namespace glslinspect::host {

/// Far deeper than real programs nest scopes or types. It ends cycles in damaged data.
inline constexpr std::size_t max_nesting = 400;

/// The structs of one --host file, while it is read.
class FoundStructs {
public:
    TypeTable types;

    /// Ignores a struct with no data.
    void add(std::string name, TypeId type);

    /// Notes another unit that has the struct, besides its own `unit_file`.
    void add_use(const std::string& unit_file, TypeId type);

    [[nodiscard]] FileTypes result() const;

private:
    std::set<std::pair<TypeId, std::string>> names_;
    std::map<std::string, std::set<TypeId>> units_;
};

/// The error for a file whose language leaves layouts to its runtime. `what` is "a Java class".
InputError managed_code(const std::string& name, std::string_view what);

/// These hold most of a program's debug information, and none of its blocks.
bool is_library_namespace(std::string_view name);

/// rustc names the fields of a tuple struct `__0`, `__1` and so on, which would read as padding.
std::string_view rust_member_name(std::string_view name);

/// Whether the struct is nothing but an array of bytes.
bool is_byte_storage(const HostType& record, const TypeTable& types);

/// Treats a template that only stores the bytes of its argument, such as `Unaligned<double>`, as holding that
/// type. Precondition: `is_byte_storage`.
void unwrap_byte_storage(HostType& record, TypeId argument, const TypeTable& types);

} // namespace glslinspect::host
