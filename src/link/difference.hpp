#pragma once

#include "layout/compare.hpp"
#include "model/finding.hpp"
#include "model/shader.hpp"

#include <variant>

namespace glslinspect::link {

/// A finding points "here". "There" is the declaration that it was compared with.
enum class Side { Here, There };

template <class Value>
struct Differs {
    Value here;
    Value there;
};

/// The `location` and `component` qualifiers of an input or output.
struct Slot {
    std::uint32_t location = 0;
    std::uint32_t component = 0;

    bool operator==(const Slot&) const = default;
};

struct Instance {
    bool is_named = false;
    std::vector<std::uint64_t> array;

    bool operator==(const Instance&) const = default;
};

struct PlacedMember {
    std::string name;
    Type type;
    std::uint64_t offset = 0;
};

struct InterfaceType {
    Type type;
    bool is_patch = false;
};

/// The ways in which two declarations can differ. wording.cpp has the sentence for each.
namespace diff {

struct Types : Differs<Type> {};
struct Packings : Differs<Packing> {};
struct Precisions : Differs<Precision> {};
struct Interpolations : Differs<Interpolation> {};
struct Bindings : Differs<std::optional<std::uint32_t>> {};
struct Slots : Differs<std::optional<Slot>> {};
struct Instances : Differs<Instance> {};
struct BlockArrays : Differs<std::vector<std::uint64_t>> {};

/// Members of different names share bytes.
struct Overlap : Differs<PlacedMember> {
    std::optional<std::uint64_t>
        free_offset; ///< for push constants: where the member would be past the other block
};

/// The block, if any, that declares a global name.
struct Owners : Differs<std::optional<std::string>> {};

struct MemberOrder : Differs<std::string> {
    std::size_t position = 0; ///< from 1
};
struct TypesAtLocation : Differs<InterfaceType> {
    std::uint32_t location = 0;
};
/// One uniform has two locations, or two uniforms have the same one.
struct UniformLocations : Differs<std::uint32_t> {
    std::string other_name;
};
struct ExtraMember {
    Side side = Side::Here;
};
struct ExtraQualifier {
    Side side = Side::Here;
    std::string_view keyword;
};
/// Only one side redeclares gl_PerVertex.
struct Redeclaration {
    Side side = Side::Here;
};
/// A stage reads a member that the previous stage's gl_PerVertex omits.
struct NoPerVertexOutput {};
struct NoOutput {
    Type type;
    std::optional<Slot> slot;
};
struct NoOutputAtSlot {
    Slot slot;
};
struct NoOutputBlock {
    std::vector<std::pair<std::string, Location>> output_blocks; ///< those that the previous stage has
};
/// The output that an input gets has another name.
struct OtherOutput {
    std::string name;
    std::uint32_t location = 0;
    std::optional<std::uint32_t> namesake; ///< the location of the output with the input's name
};
/// Outputs supply every component of an input, but Vulkan requires one of its type.
struct Shapes : TypesAtLocation {
    bool is_wider_vector = false; ///< which the maintenance4 feature allows
};
/// Code reads what the previous stage never writes.
struct Unwritten {
    std::string components; ///< "yw"; empty if it writes nothing
};
/// A miss shader declares no incoming payload.
struct NoPayload {};
/// No other shader declares the payload.
struct NoSender {};
/// A hit attribute is not the barycentric coordinates of a triangle, and no shader writes another.
struct NotBarycentrics {
    Type type;
};

} // namespace diff

/// The first difference between two declarations.
struct Difference {
    /// In a `layout::Difference`, `actual` is here and `expected` is there.
    using Detail =
        std::variant<diff::Types, diff::Packings, diff::Precisions, diff::Interpolations, diff::Bindings,
                     diff::Slots, diff::Instances, diff::BlockArrays, diff::Overlap, diff::Owners,
                     diff::MemberOrder, diff::TypesAtLocation, diff::UniformLocations, diff::ExtraMember,
                     diff::ExtraQualifier, diff::Redeclaration, diff::NoPerVertexOutput, diff::NoOutput,
                     diff::NoOutputAtSlot, diff::NoOutputBlock, diff::NoSender, diff::NotBarycentrics,
                     diff::OtherOutput, diff::Shapes, diff::Unwritten, diff::NoPayload, layout::Difference>;

    Detail detail;
    Location at;
    Location other_at;
    std::string member; ///< "light.color"; empty if the declarations differ as a whole
    Severity severity = Severity::Error;

    template <class Kind>
    [[nodiscard]] bool is() const {
        return std::holds_alternative<Kind>(detail);
    }
};

/// A difference, and the variable or block that has it.
struct Mismatch : Difference {
    std::string name;
    std::variant<Stage, std::string> other; ///< the other stage of the program, or another program's file
    std::string block;                      ///< empty for a variable outside any block
    Location block_at;
    std::optional<PayloadKind> payload;
    bool is_unread = false;         ///< an input that no code reads
    bool may_be_incomplete = false; ///< a shader that is not in the program may supply the payload
};

using Mismatches = std::vector<Mismatch>;

/// A stage's declaration of `name` differs from that in `other`.
Mismatch mismatch_of(Difference difference, std::string name, const Shader& other);
Mismatch mismatch_of(Difference difference, const Block& block, const Shader& other);

bool has_error(const Mismatches& mismatches);

/// Whether the types differ in the length of an array that is declared with `[]`.
bool is_about_implicit_length(const Difference& difference);

inline constexpr std::string_view implicit_length_hint =
    "each stage sizes an array declared with [] by the highest index that it uses: give it an explicit size";

/// "Camera.tint is vec3 here, but vec4 in the vertex stage"
std::string describe(const Mismatch& mismatch);

enum class StructNames { MustMatch, MayDiffer };

/// Compares types as a linker does. Precision and the variables' own names are ignored.
std::optional<Difference> compare_types(const Variable& here, const Variable& there, StructNames names);

/// Compares names, order and types. `at` and `other_at` locate the enclosing block or struct.
std::optional<Difference> compare_members(const std::vector<Variable>& here,
                                          const std::vector<Variable>& there, const Location& at,
                                          const Location& other_at, StructNames names);

/// Compares the offsets, strides and matrix order of the members that both blocks have.
std::optional<Difference> compare_offsets(const Block& here, const Block& there);

/// Compares two stages' views of one Vulkan buffer. Either may omit, rename or pad over members. A difference
/// in a member that no code uses is a warning. Push constants of one type and unrelated names are a note.
std::optional<Difference> compare_buffer_views(const Block& here, const Block& there);

} // namespace glslinspect::link
