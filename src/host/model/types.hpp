#pragma once

#include "host/model/names.hpp"
#include "model/location.hpp"

#include <deque>
#include <map>
#include <set>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace glslinspect::host {

/// An index into a TypeTable.
using TypeId = std::uint32_t;

enum class HostKind {
    Float,
    Integer, ///< enums, characters and bool too
    BitField,
    Pointer,
    Array,
    Struct,
    Union,
    Undefined, ///< a class that the debug information only declares
    Other,
};

enum class Language { Cpp, C, Rust };

/// "C++", "C" or "Rust".
std::string_view to_string(Language language);

/// The help for a struct that is missing from the debug information.
std::string_view debug_flags_hint(Language language);

struct HostMember {
    std::string name; ///< empty for a base class, and for an anonymous struct or union
    TypeId type = 0;
    std::string spelling; ///< the type as the source names it, without array dimensions
    std::uint64_t offset = 0;
    std::uint64_t alignment = 0; ///< 0 without an alignas of its own
    Location at;
    std::size_t position = 0; ///< among the declarations of its struct

    [[nodiscard]] bool is_vtable_pointer() const { return name.starts_with("_vptr"); }
};

/// A C, C++ or Rust type, with typedefs resolved and qualifiers removed.
struct HostType {
    HostKind kind = HostKind::Other;
    std::string name; ///< without its scope
    std::uint64_t size = 0;
    std::uint64_t alignment = 0; ///< 0 if it follows from the size or the members
    TypeId element = 0;
    std::uint64_t length = 0;        ///< 0 for a flexible array
    std::vector<HostMember> members; ///< in the order of their offsets
    Location at;                     ///< rustc records none, so there it comes from the source

    // A header's struct is one type in all units, and has these from the first.
    Language language = Language::Cpp;
    std::string unit_file;       ///< the source file that was compiled
    std::uint64_t pack = 0;      ///< of Rust's `packed(N)`, or 1 under -fpack-struct; otherwise 0
    bool has_destructor = false; ///< one that the user wrote

    [[nodiscard]] bool is_record() const { return kind == HostKind::Struct || kind == HostKind::Union; }
    [[nodiscard]] bool is_flexible() const { return kind == HostKind::Array && length == 0; }
};

/// Bounds on a struct that is compared. Each level of nesting can double a struct's members, so a few lines
/// of source can describe more than any walk could visit. An array counts as one element.
inline constexpr std::uint64_t max_nested_members = 1'000'000;
inline constexpr std::uint64_t max_overlapping_members = 4096; ///< that share a byte, as in unions
inline constexpr std::uint64_t max_compared_depth = 256;

/// What a member's name says.
struct ParsedMember {
    MemberName name;
    bool is_named_as_padding = false;
};

/// Whether a walk through a type goes into the elements of its arrays.
enum class Arrays { Skip, Enter };

/// Holds each distinct type once, after the types that it contains. References stay valid as it grows.
class TypeTable {
public:
    TypeId add(HostType type);

    [[nodiscard]] const HostType& operator[](TypeId id) const { return entries_[id].type; }
    [[nodiscard]] std::size_t size() const { return entries_.size(); }

    /// The number of scalars in it, excluding members that are named as padding.
    [[nodiscard]] std::uint64_t scalars(TypeId id) const { return entries_[id].scalars; }
    [[nodiscard]] std::uint64_t alignment(TypeId id) const { return entries_[id].alignment; }
    [[nodiscard]] bool holds_pointer(TypeId id) const { return entries_[id].holds_pointer; }

    /// Whether it is only numbers, with no pointer, destructor or class of the standard library inside it.
    /// std::array counts as an array.
    [[nodiscard]] bool is_plain_data(TypeId id) const { return entries_[id].is_plain_data; }

    /// A class inside it that is declared but not defined, or null.
    [[nodiscard]] const HostType* undefined_class(TypeId id) const { return entries_[id].undefined_class; }

    /// The bound that the type exceeds, in words. Empty if it is within all of them.
    [[nodiscard]] std::string exceeded_limit(TypeId id) const;
    [[nodiscard]] bool is_too_complex(TypeId id) const;
    [[nodiscard]] std::uint64_t nested_members(TypeId id) const { return entries_[id].nested_members; }

    /// Whether it is a flexible array, or a struct that ends in one.
    [[nodiscard]] bool is_open_ended(TypeId id) const;

    /// The type itself if it is not an array.
    [[nodiscard]] TypeId innermost_element(TypeId id) const;

    /// The structs and unions inside it at any depth, each once. None if it is nested too deeply to compare,
    /// since asking this of each link of a long chain would take quadratic time.
    [[nodiscard]] std::set<TypeId> records_inside(TypeId id, Arrays arrays) const;

    /// Parsed once, since a struct may be scored against hundreds of blocks.
    /// Precondition: `member` is an element of the members of `owner`.
    [[nodiscard]] const ParsedMember& parsed(TypeId owner, const HostMember& member) const;

    /// A struct's first member if all the others are padding, or null.
    [[nodiscard]] const HostMember* wrapped(TypeId id) const;

    /// The type if it is an array, or the array that it wraps, as std::array and most matrix classes do.
    /// Otherwise null.
    [[nodiscard]] const HostType* array_in(TypeId id) const;

    /// "float taps[5]", or "taps: [f32; 5]".
    [[nodiscard]] std::string declaration(const HostMember& member, Language language) const;

private:
    struct Entry {
        HostType type;
        std::uint64_t scalars = 0;
        std::uint64_t alignment = 1;
        bool holds_pointer = false;
        bool is_plain_data = true;
        const HostType* undefined_class = nullptr;
        bool is_wrapper = false;
        mutable std::vector<ParsedMember> parsed_members; ///< filled when first needed
        // These two stop growing just past their bounds.
        std::uint64_t nested_members = 0;
        std::uint64_t overlapping_members = 1;
        std::uint64_t depth = 0;
    };

    void measure_complexity(Entry& entry) const;

    std::deque<Entry> entries_;
    std::unordered_map<std::string, TypeId> by_content_;
};

/// A name for a struct: its own, a typedef's, or for an unnamed struct its variable's.
struct NamedStruct {
    std::string name; ///< qualified
    TypeId type = 0;
};

/// A source file that was compiled, and the structs that its code or its headers use.
struct SourceUnit {
    std::string file;
    std::vector<TypeId> structs;
};

/// A file that defines structs, and was changed after they were compiled.
struct NewerSource {
    std::string file;
    std::string compiled_file;
};

/// The types of one compiled file, as plain values that a worker can send.
struct FileTypes {
    std::vector<HostType> types; ///< in the order of a TypeTable
    std::vector<NamedStruct> structs;
    std::vector<SourceUnit> units;
    std::vector<NewerSource> newer_sources;
};

/// The structs of all the compiled files.
struct HostStructs {
    TypeTable types;
    std::map<TypeId, std::vector<std::string>> names; ///< a struct's own name comes first

    std::vector<SourceUnit> units;
    std::vector<NewerSource> newer_sources;

    /// Returns the id that each of the file's types has here.
    std::vector<TypeId> add(FileTypes file);

    /// Rust if any struct is, since those programs hold some C too.
    [[nodiscard]] Language language() const;
};

/// The structs that a running program may have passed to one write or push.
struct UploadedStructs {
    /// Whether the address of the bytes was traced to a variable. The types are then those that start there,
    /// the outermost first. Otherwise they are in scope, and have the right size.
    bool is_traced = false;
    std::vector<TypeId> types;
};

} // namespace glslinspect::host
