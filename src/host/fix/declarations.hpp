#pragma once

#include "host/fix/source_facts.hpp"
#include "host/model/block_view.hpp"
#include "host/model/types.hpp"

#include <span>

namespace glslinspect::host {

/// A name for `siblings[index]`. In C and C++ it is the one in a generated header: `new_` for `new`.
std::string safe_name(std::span<const GlslMember> siblings, std::size_t index, Language language);

/// A member for `owner` with the bytes of `glsl`, in glm's types if the struct uses them. `current` is the
/// member that it would replace and whose alignment it keeps, or null. Returns nothing if `glsl` is a struct.
std::optional<HostMember> member_for(const GlslMember& glsl, std::string name, const HostMember* current,
                                     TypeId owner, TypeTable& types, SourceFacts& facts);

/// `current` with as many elements as `glsl`. Returns nothing unless it is an array and only its length is
/// wrong.
std::optional<HostMember> with_length_of(const GlslMember& glsl, const HostMember& current, TypeTable& types);

/// A padding member with a name that `owner` does not use yet.
HostMember padding_member(std::uint64_t bytes, TypeId owner, TypeTable& types);

} // namespace glslinspect::host
