#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace glslinspect {

/// `Explicit` is for a SPIR-V block whose offsets and strides follow none of GLSL's packings.
enum class Packing { Std140, Std430, Scalar, Shared, Packed, Explicit };

std::string_view to_string(Packing packing);

/// Takes only the names of GLSL's layout qualifiers.
std::optional<Packing> parse_packing(std::string_view name);

/// Whether the specification or the module, and not the driver, fixes the offsets.
constexpr bool is_portable(Packing packing) {
    return packing != Packing::Shared && packing != Packing::Packed;
}

/// The layout of one member. In an array of structs, `members` are those of element 0.
struct Field {
    std::string name;
    std::string type; ///< without array dimensions
    std::vector<std::uint64_t> array;
    std::uint64_t offset = 0; ///< from the start of the block
    std::uint64_t size = 0;
    std::uint64_t alignment = 0;              ///< known only where packing rules gave it
    std::vector<std::uint64_t> array_strides; ///< outermost first; 0 if a driver does not report it
    std::uint64_t matrix_stride = 0;
    bool row_major = false;
    std::vector<Field> members; ///< of a struct, in declaration order

    bool operator==(const Field&) const = default;

    [[nodiscard]] bool is_runtime_array() const { return !array.empty() && array.front() == 0; }
};

inline constexpr std::string_view computed_source = "computed";
inline constexpr std::string_view spirv_source = "spirv";

/// Where the packing rules, a SPIR-V module or a driver put a block's members.
struct Layout {
    std::string source; ///< `computed_source`, `spirv_source` or a driver's id
    Packing packing = Packing::Std140;
    std::uint64_t extent = 0;   ///< where the data ends
    std::uint64_t size = 0;     ///< what to allocate
    std::vector<Field> members; ///< in declaration order, without those that a driver dropped
    bool from_probe = false;    ///< a driver saw only the declarations, not the user's source

    /// One of the block's own members, or null.
    [[nodiscard]] const Field* find(std::string_view name) const;
    [[nodiscard]] bool is_from_driver() const { return source != computed_source && source != spirv_source; }
};

/// Why a source has no layout under a packing, or why a driver was given a probe.
struct LayoutNote {
    std::string source;
    Packing packing = Packing::Std140;
    std::string text;
};

/// How the note starts if a driver's layout may lack members only because their names were not recognized.
inline constexpr std::string_view unknown_names_note = "the driver lists names that match no member";

/// Finds the members of one block or struct by name, in constant time.
class FieldsByName {
public:
    explicit FieldsByName(const std::vector<Field>& fields);

    /// Null for a member that the layout lacks.
    [[nodiscard]] const Field* find(std::string_view name) const;

private:
    std::unordered_map<std::string_view, const Field*> fields_;
};

/// A field with its path from the block: a row of the flat `fields` in tables, reports and locks.
struct FieldRow {
    const Field* field = nullptr;
    std::string path;      ///< "lights[0].color"
    std::size_t depth = 0; ///< 0 for the block's own members

    const Field& operator*() const { return *field; }
    const Field* operator->() const { return field; }

    /// What the paths of a struct's members start with: "lights[0].".
    [[nodiscard]] std::string member_prefix() const;
    /// The row of one of `field->members`.
    [[nodiscard]] FieldRow member(const Field& inner) const;
};

/// The row of one of a block's own members.
inline FieldRow row_of(const Field& member) {
    return {&member, member.name};
}

/// The row and those of all fields inside it, a struct before its members.
std::vector<FieldRow> flatten(const FieldRow& row);
std::vector<FieldRow> flatten(const std::vector<Field>& members);

} // namespace glslinspect
