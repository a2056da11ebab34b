// How C++, C and Rust write the parts of a declaration.
#pragma once

#include "host/model/types.hpp"
#include "model/type.hpp"

namespace glslinspect::host {

/// Whether it is one of glm's vectors or matrices, or an array of them.
bool is_glm_type(TypeId id, const TypeTable& types);

/// A name for the scalar that needs no header which `owner` may lack: `uint32_t`, `unsigned int` or `u32`.
std::string scalar_spelling(Scalar scalar, const HostType& owner, const TypeTable& types);

/// The type of an array member's elements as it can be written in `owner`. Returns nothing if that is not
/// certain, since debug information leaves the scope out of a name.
std::optional<std::string> full_spelling(const HostMember& member, const HostType& owner,
                                         const TypeTable& types);

/// "alignas(16)" or "_Alignas(16)".
std::string alignment_text(std::uint64_t alignment, Language language);

/// The whole declaration, with its alignment, and without the closing semicolon or comma.
std::string declaration_text(HostMember member, Language language, const TypeTable& types);

/// A GLSL member's name as that of a Rust field: `light_pos` for `lightPos`.
std::string rust_field_name(std::string_view name);

} // namespace glslinspect::host
