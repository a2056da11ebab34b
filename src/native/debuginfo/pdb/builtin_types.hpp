#pragma once

#include "host/model/types.hpp"
#include "native/debuginfo/pdb/records.hpp"

namespace glslinspect::host::pdb {

/// The type that an index below `first_record` encodes.
HostType builtin_type(TypeIndex index);

/// "f32" for "float", and so on. Other spellings stay as they are.
std::string rust_spelling(const std::string& spelling);

/// The index of a built-in type as MSVC or clang writes it in a template's arguments.
std::optional<TypeIndex> builtin_named(std::string_view name);

/// Stands for a type that this reader does not know, so that a struct which holds it is named as incomplete.
HostType unreadable_type(unsigned code);

} // namespace glslinspect::host::pdb
