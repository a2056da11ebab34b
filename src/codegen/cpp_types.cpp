#include "codegen/cpp_types.hpp"

#include "codegen/runtime.embed.hpp"
#include "cpp/types.hpp"
#include "layout/compute.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::codegen {
namespace {

Type without_arrays(const Type& type) {
    return {.scalar = type.scalar, .rows = type.rows, .columns = type.columns};
}

std::uint64_t size_under(const Type& type, Packing packing) {
    return layout::footprint(without_arrays(type), false, packing).size;
}

/// Whether C++ has a built-in type with the same representation as the member's scalars.
bool has_native_scalars(const RecordMember& member) {
    return !member.is_unaligned && cpp::native_scalar(member.type().scalar) == member.type().scalar;
}

/// Whether a built-in array has the member's strides.
bool is_tight(const RecordMember& member) {
    std::uint64_t size = member.element_size;
    for (std::size_t d = member.strides.size(); d-- > 0;) {
        if (member.strides[d] != size) {
            return false;
        }
        size *= member.type().array[d].length;
    }
    return true;
}

std::string user_type_asserts(const Type& type, const std::string& cpp) {
    const std::uint64_t tight = size_under(type, Packing::Scalar);
    const std::uint64_t padded = size_under(type, Packing::Std140);
    const bool may_be_padded = padded != tight;
    return fmt::format(
        "static_assert(sizeof({0}) == {2}{3},\n"
        "              \"glslinspect.toml maps {1} to {0}, whose size is wrong: {1} takes {2} bytes{4}\");\n"
        "static_assert(std::is_trivially_copyable_v<{0}>,\n"
        "              \"glslinspect.toml maps {1} to {0}, which memcpy may not copy\");\n",
        cpp, type_name(type), tight, may_be_padded ? fmt::format(" || sizeof({}) == {}", cpp, padded) : "",
        may_be_padded ? fmt::format(", or {} with padded columns", padded) : "");
}

} // namespace

CppType CppTypes::of(const RecordMember& member, const cpp::Scope& scope) {
    CppType type = element_of(member, scope);
    const std::vector<Dimension>& array = member.type().array;
    // A runtime array's element must be usable in a std::vector, and a built-in array is not.
    if (!member.type().is_runtime_array() && is_tight(member)) {
        type.extents = array_suffix(lengths_of(array));
        return type;
    }
    for (std::size_t d = array.size(); d-- > member.first_dimension();) {
        const std::string wrapper = member.is_trimmed
                                        ? runtime_type(runtime::trimmed_array_hpp, "TrimmedArray")
                                        : runtime_type(runtime::array_hpp, "Array");
        type.name = fmt::format("{}<{}, {}, {}>", wrapper, type.name, array[d].length, member.strides[d]);
    }
    if (member.type().is_runtime_array() && member.size < member.strides.front()) {
        type.name = fmt::format("{}<{}, {}>", runtime_type(runtime::padded_hpp, "Padded"), type.name,
                                member.strides.front());
    }
    return type;
}

std::string CppTypes::type_asserts() const {
    return join({type_asserts_.begin(), type_asserts_.end()}, "");
}

CppType CppTypes::element_of(const RecordMember& member, const cpp::Scope& scope) {
    const Type& type = member.type();
    if (member.record != nullptr) {
        const std::string& name = names_.at(member.record).front();
        const std::string qualifier = settings_.name_space.empty() ? "" : "::" + settings_.name_space;
        return {scope.has(name) ? qualifier + "::" + name : name};
    }
    if (type.kind != TypeKind::Numeric) {
        return {scalar_of(member)};
    }
    const std::string user = user_type(type, scope);
    if (type.is_matrix()) {
        return matrix_of(member, user);
    }
    if (!user.empty()) {
        return {member.is_unaligned
                    ? fmt::format("{}<{}>", runtime_type(runtime::unaligned_hpp, "Unaligned"), user)
                    : user};
    }
    return {type.rows > 1 ? vector_of(member) : scalar_of(member)};
}

std::string CppTypes::scalar_of(const RecordMember& member) {
    const Scalar scalar = cpp::scalar_of(member.type());
    std::string stored = cpp::scalar_name(scalar, cpp::Style::Header);
    std::string assigned; // the type that the user assigns, if it differs from the stored type
    if (scalar == Scalar::Bool) {
        stored = runtime_type(runtime::bool32_hpp, "Bool32");
        assigned = "bool, ";
    } else if (scalar == Scalar::Float16) {
        stored = runtime_type(runtime::half_hpp, "Half");
        assigned = "float, ";
    } else if (cpp::is_small_float(scalar)) {
        const char* const byte_float = scalar == Scalar::FloatE4M3 ? "FloatE4M3" : "FloatE5M2";
        stored = runtime_type(runtime::small_float_hpp, scalar == Scalar::BFloat16 ? "BFloat16" : byte_float);
        assigned = "float, ";
    } else if (scalar != Scalar::Float && scalar != Scalar::Double) {
        file_.include("cstdint");
    }
    return member.is_unaligned
               ? fmt::format("{}<{}{}>", runtime_type(runtime::unaligned_hpp, "Unaligned"), assigned, stored)
               : stored;
}

std::string CppTypes::vector_of(const RecordMember& member) {
    const Type& type = member.type();
    if (settings_.types == Types::Plain) {
        file_.include("array");
        return fmt::format("std::array<{}, {}>", scalar_of(member), type.rows);
    }
    std::string glm = glm_type(type);
    if (!has_native_scalars(member)) {
        const std::string scalar = scalar_of(member);
        return fmt::format("{}<{}, {}, {}>", runtime_type(runtime::vector_hpp, "Vector"), scalar, type.rows,
                           glm);
    }
    if (type.rows == 3) {
        type_asserts_.insert(
            fmt::format("static_assert(sizeof({}) == {},\n"
                        "              \"glm pads this type (GLM_FORCE_DEFAULT_ALIGNED_GENTYPES): map "
                        "{} to glm::highp_{} in glslinspect.toml\");\n",
                        glm, member.element_size, type_name(type), type_name(type)));
    }
    return glm;
}

/// No matrix type lacks the padding of its last column or row, so this is an array of them.
std::string CppTypes::trimmed_matrix_of(const RecordMember& member) {
    const Type& type = member.type();
    const Variable vector{
        .type = {.scalar = type.scalar, .rows = member.row_major ? type.columns : type.rows}};
    const std::string element = vector_of({.variable = &vector,
                                           .element_size = size_under(vector.type, Packing::Scalar),
                                           .is_unaligned = member.is_unaligned});
    return fmt::format("{}<{}, {}, {}>", runtime_type(runtime::trimmed_array_hpp, "TrimmedArray"), element,
                       member.vectors(), member.matrix_stride);
}

CppType CppTypes::matrix_of(const RecordMember& member, const std::string& user) {
    const Type& type = member.type();
    if (member.element_size < member.vectors() * member.matrix_stride) {
        return {trimmed_matrix_of(member)};
    }
    const bool keeps_columns = !member.row_major && !member.is_unaligned;
    const bool is_tight_matrix = member.element_size == size_under(type, Packing::Scalar);
    const bool with_glm = user.empty() && settings_.types == Types::Glm;
    if (with_glm && keeps_columns && is_tight_matrix && has_native_scalars(member)) {
        return {.name = glm_type(type), .matrix_form = MatrixForm::Glm};
    }
    // If padded columns would change the size, only the compiler knows which the user's type has.
    if (!user.empty() && keeps_columns && is_tight_matrix &&
        member.element_size == size_under(type, Packing::Std140)) {
        return {.name = user, .matrix_form = MatrixForm::User};
    }
    const std::string scalar = scalar_of(member);
    if (with_glm || !is_tight_matrix) {
        file_.use_runtime(runtime::vector_hpp);
    }
    const std::string wrapper = member.row_major
                                    ? runtime_type(runtime::row_major_matrix_hpp, "RowMajorMatrix")
                                    : runtime_type(runtime::matrix_hpp, "Matrix");
    const std::string stored = fmt::format("{}<{}, {}, {}, {}{}>", wrapper, scalar, type.columns, type.rows,
                                           member.matrix_stride, with_glm ? ", " + glm_type(type) : "");
    if (user.empty()) {
        return {stored};
    }
    return {.name =
                fmt::format("{}<{}, {}>",
                            runtime_type(runtime::own_matrix_hpp, keeps_columns ? "OwnMatrix" : "Converting"),
                            user, stored),
            .matrix_form = MatrixForm::User};
}

std::string CppTypes::glm_type(const Type& type) {
    uses_glm_ = true;
    return cpp::glm_name(type, cpp::Style::Header);
}

std::string CppTypes::user_type(const Type& type, const cpp::Scope& scope) {
    const auto found = settings_.user_types.find(type_name(type));
    if (found == settings_.user_types.end()) {
        return {};
    }
    const std::string& cpp = found->second;
    type_asserts_.insert(user_type_asserts(type, cpp));
    const bool is_hidden = scope.has(cpp) || std::ranges::any_of(names_, [&](const auto& entry) {
                               return contains(entry.second, cpp.substr(0, cpp.find_first_of(":<")));
                           });
    return is_hidden ? "::" + cpp : cpp;
}

std::string CppTypes::runtime_type(std::string_view source, std::string_view name) {
    file_.use_runtime(source);
    return fmt::format("glsl::{}", name);
}

} // namespace glslinspect::codegen
