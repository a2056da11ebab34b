#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect {

enum class Packing { Std140, Std430, Scalar, Shared, Packed };

std::string_view to_string(Packing packing);
std::optional<Packing> parse_packing(std::string_view name);

/// Whether the specification, and not the driver, fixes the offsets.
constexpr bool is_portable(Packing packing) {
    return packing != Packing::Shared && packing != Packing::Packed;
}

/// One member's bytes. An array is one field, and an array of structs is entered through element 0.
struct Field {
    std::string path; ///< "lights[0].color"
    std::string type; ///< without array dimensions
    std::vector<std::uint64_t> array;
    std::uint64_t offset = 0; ///< from the start of the block
    std::uint64_t size = 0;
    std::uint64_t alignment = 0;              ///< known in computed layouts alone
    std::vector<std::uint64_t> array_strides; ///< outermost first; 0 where a driver's answers do not show it
    std::uint64_t matrix_stride = 0;
    bool row_major = false;

    bool operator==(const Field&) const = default;

    /// 0 for the block's own members, 1 for the members of their structs, and so on.
    [[nodiscard]] std::size_t depth() const;
};

inline constexpr std::string_view computed_source = "computed";
inline constexpr std::string_view spirv_source = "spirv";

/// Where one witness puts a block's members.
struct Layout {
    std::string source; ///< `computed_source`, `spirv_source` or a driver's id
    Packing packing = Packing::Std140;
    std::uint64_t extent = 0;  ///< where the data ends
    std::uint64_t size = 0;    ///< what to allocate
    std::vector<Field> fields; ///< in declaration order, a struct before its members
    bool from_probe = false;   ///< a driver saw the declarations alone, not the user's source

    [[nodiscard]] const Field* find(std::string_view path) const;
    [[nodiscard]] bool is_from_driver() const { return source != computed_source && source != spirv_source; }
};

/// Why a witness has no layout under a packing, or was asked in a roundabout way.
struct LayoutNote {
    std::string source;
    Packing packing = Packing::Std140;
    std::string text;
};

/// The path prefix of the members of the struct field `path`, which has `dimensions` array dimensions.
std::string member_prefix(std::string_view path, std::size_t dimensions);

} // namespace glslinspect
