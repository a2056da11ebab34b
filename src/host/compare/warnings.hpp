#pragma once

#include "host/model/block_view.hpp"
#include "host/model/types.hpp"

namespace glslinspect::host {

/// A place where the bytes agree, but the names suggest that they mean different things. It points into the
/// view and the table.
struct Warning {
    enum class Kind {
        ReadsPadding,   ///< the shader reads a member where the struct has one that is named as padding
        MayReadPadding, ///< the struct lacks a member that is named as padding, but not known to be unused
        ComponentOrder,
        MatrixOrder, ///< the struct names a matrix's rows where the block has columns, or the reverse
    };

    Kind kind = Kind::ReadsPadding;
    const GlslMember* glsl = nullptr;
    const HostMember* member = nullptr; ///< null if the struct has nothing there

    // For `ComponentOrder`: what each side calls the components. For `MatrixOrder`: "rows" or "columns".
    std::vector<std::string> components;
    std::vector<std::string> glsl_components;
};

/// Precondition: `compare` finds no difference, or only one of the total size.
std::vector<Warning> find_warnings(const BlockView& view, const TypeTable& types, TypeId root);

} // namespace glslinspect::host
