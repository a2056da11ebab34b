#pragma once

#include "host/model/block_view.hpp"
#include "host/model/types.hpp"

namespace glslinspect::host {

/// Equal for types that a group of views cannot tell apart. It is one of those types.
using Shape = TypeId;

/// Lets one score serve all the structs that differ only in where they are, what they are called, and member
/// names that the views have nothing like. Projects of samples have hundreds of those.
///
/// A shape must cover all that `evidence_of` and `compare` read from a type.
class Shapes {
public:
    Shapes(const ViewGroup& group, const TypeTable& types);

    Shape of(TypeId id);

private:
    void add_glsl_names(const std::vector<GlslMember>& members);
    std::uint64_t name_class(TypeId owner, const HostMember& member);

    const TypeTable& types_;
    std::vector<const MemberName*> glsl_names_;
    std::unordered_map<std::string_view, std::uint64_t> name_classes_;
    std::unordered_map<TypeId, Shape> by_type_;
    std::map<std::vector<std::uint64_t>, Shape> by_content_;
};

} // namespace glslinspect::host
