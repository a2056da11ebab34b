#pragma once

#include "model/location.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect {

/// The floating-point types come last.
enum class Scalar {
    Bool,
    Int8,
    Uint8,
    Int16,
    Uint16,
    Int,
    Uint,
    Int64,
    Uint64,
    Float16,
    Float,
    Double,
    BFloat16,
    FloatE4M3,
    FloatE5M2
};

enum class TypeKind {
    Numeric, ///< a scalar, a vector or a matrix
    Struct,
    Reference, ///< the address of a buffer_reference block
    Opaque,    ///< a sampler, an image and the like; a 64-bit handle inside a block
    Unknown,   ///< has only a name. A block that contains one is an error, so it is never laid out.
};

enum class Sizing {
    Fixed,
    Runtime,     ///< as long as the buffer or the pipeline makes it; the length is 0
    Implicit,    ///< written `[]`, and as long as the highest index that the shader uses
    Linked,      ///< `Implicit`, once all the shaders of its stage have been taken into account
    Specialized, ///< depends on a specialization constant; the length is the default one
};

struct Dimension {
    std::uint64_t length = 0;
    Sizing sizing = Sizing::Fixed;

    bool operator==(const Dimension&) const = default;
};

enum class Precision { None, Low, Medium, High };
enum class Interpolation { Unspecified, Smooth, Flat, NoPerspective };

/// The effective qualifiers of a block, a member or a loose variable, inherited ones included.
struct Qualifiers {
    std::optional<std::uint32_t> set;
    std::optional<std::uint32_t> binding;
    std::optional<std::uint32_t> location;
    std::optional<std::uint32_t> component;
    std::optional<std::uint64_t> offset; ///< a member's if the user wrote one; an atomic counter's always
    std::optional<std::uint64_t> align;
    std::optional<std::uint32_t> xfb_buffer; ///< with `xfb_offset`, on a captured variable or block member
    std::optional<std::uint32_t> xfb_offset;
    std::optional<std::uint32_t> buffer_reference_align; ///< SPIR-V does not record it
    bool row_major = false; ///< set on a block and its own members; struct members inherit it
    Precision precision = Precision::None;
    Interpolation interpolation = Interpolation::Unspecified;
    std::vector<std::string> keywords; ///< the rest, as GLSL spells them: centroid, patch, readonly...

    [[nodiscard]] bool has(std::string_view keyword) const;
};

struct Variable;

struct Type {
    TypeKind kind = TypeKind::Numeric;
    Scalar scalar = Scalar::Float;
    std::uint32_t rows = 1;    ///< a vector's components
    std::uint32_t columns = 1; ///< above 1 only for matrices
    std::string name;          ///< of any kind but Numeric; for a reference, the block's
    std::vector<Variable> members;
    std::vector<Dimension> array; ///< outermost first

    [[nodiscard]] bool is_matrix() const { return columns > 1; }
    [[nodiscard]] bool is_struct() const { return kind == TypeKind::Struct; }
    [[nodiscard]] bool is_runtime_array() const {
        return !array.empty() && array.front().sizing == Sizing::Runtime;
    }
};

/// A member of a block or of a struct, or a loose uniform, input or output.
struct Variable {
    std::string name;
    Type type;
    Qualifiers qualifiers;
    Location at;
    std::optional<bool> used; ///< empty for struct members, and if function bodies were not read
    /// Whether code reads a member; a struct's member counts in any value of that struct. SPIR-V shows it
    /// only for the scalars, vectors and matrices that it loads one by one.
    std::optional<bool> read;
    bool is_unnamed = false; ///< the SPIR-V has no name for it, so `name` is made from its index or ID
    /// A bit for each vector component that code reads of an input, or writes of an output. Empty if unknown.
    std::optional<std::uint32_t> components;
};

/// Whether the type, or a struct inside it, has an array of this kind.
bool has_array_sized(const Type& type, Sizing sizing);

/// Bytes in a buffer, where a bool takes four.
std::uint32_t byte_width(Scalar scalar);

bool is_floating_point(Scalar scalar);

/// The GLSL name without array dimensions: "vec3", "f16mat2x4", "Light".
std::string type_name(const Type& type);

std::vector<std::uint64_t> lengths_of(const std::vector<Dimension>& array);

/// "[2][3]", and "[]" for a length of 0.
std::string array_suffix(const std::vector<std::uint64_t>& lengths);

/// The GLSL name with array dimensions: "float[2][3]".
std::string full_type_name(const Type& type);

/// The GLSL keyword, or nothing for `None` and `Unspecified`.
std::string_view to_string(Precision precision);
std::string_view to_string(Interpolation interpolation);

} // namespace glslinspect
