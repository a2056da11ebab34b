// The type records of CodeView. Their names in cvinfo.h of microsoft-pdb start with LF_.
#pragma once

#include "native/debuginfo/pdb/bytes.hpp"

#include <optional>

namespace glslinspect::host::pdb {

/// Records are numbered from `first_record`. A lower index encodes a built-in type.
using TypeIndex = std::uint32_t;
inline constexpr TypeIndex first_record = 0x1000;

enum class Leaf : std::uint16_t {
    EndPrecompiled = 0x0014,
    Modifier = 0x1001,
    Pointer = 0x1002,
    FieldList = 0x1203,
    BitField = 0x1205,
    BaseClass = 0x1400,
    VirtualBase = 0x1401,
    IndirectVirtualBase = 0x1402,
    Index = 0x1404,
    VtablePointer = 0x1409,
    FriendClass = 0x140A,
    Array = 0x1503,
    Class = 0x1504,
    Structure = 0x1505,
    Union = 0x1506,
    Enum = 0x1507,
    Precompiled = 0x1509,
    Alias = 0x150A,
    FriendFunction = 0x150C,
    Member = 0x150D,
    StaticMember = 0x150E,
    OverloadedMethod = 0x150F,
    NestedType = 0x1510,
    Method = 0x1511,
    NestedTypeWithAccess = 0x1512,
    TypeServer = 0x1515,
    Interface = 0x1519,
    BaseInterface = 0x151A,
    BuildInfo = 0x1603,
    SubstringList = 0x1604,
    StringId = 0x1605,
    SourceLine = 0x1606,
    ModuleSourceLine = 0x1607,
    // These have 32 bits of properties.
    Class2 = 0x1608,
    Structure2 = 0x1609,
    Union2 = 0x160A,
    Interface2 = 0x160B,
};

struct Record {
    explicit Record(std::string_view bytes) : body(bytes), kind(static_cast<Leaf>(body.u16())) {}

    Cursor body;
    Leaf kind;
};

/// A struct, a class or a union.
struct ClassRecord {
    bool is_union = false;
    bool is_forward = false; ///< then it has only its names
    TypeIndex fields = 0;
    std::uint64_t size = 0;
    std::string_view name;        ///< qualified
    std::string_view unique_name; ///< mangled; clang writes none for C
};

/// An entry of a field list.
struct FieldRecord {
    enum class Kind { Data, Base, VtablePointer, VirtualBasePointer, NestedType, Destructor, Unknown };

    Kind kind = Kind::Data;
    TypeIndex type = 0; ///< for an unknown entry, its leaf
    std::uint64_t offset = 0;
    std::string_view name;
};

/// Records by their index. It does not own their bytes. Throws FormatError.
class TypeStream {
public:
    void add(std::string_view record) { records_.push_back(record); }

    [[nodiscard]] TypeIndex end() const { return first_record + static_cast<TypeIndex>(records_.size()); }
    [[nodiscard]] Record operator[](TypeIndex index) const;

    /// Nothing for any other type.
    [[nodiscard]] std::optional<ClassRecord> class_at(TypeIndex index) const;

    /// The type behind const, volatile and typedefs.
    [[nodiscard]] TypeIndex unqualified(TypeIndex index) const;

    /// The same, and behind arrays.
    [[nodiscard]] TypeIndex innermost_element(TypeIndex index) const;

    /// Leaves out static members and methods, except a destructor that the user wrote. An entry has no
    /// length, so the list ends at an unknown one.
    [[nodiscard]] std::vector<FieldRecord> fields_of(const ClassRecord& record) const;

    /// The text of a string ID. Empty for index 0.
    [[nodiscard]] std::string string_at(TypeIndex index) const;

private:
    [[nodiscard]] TypeIndex behind(TypeIndex index, bool enters_arrays) const;

    std::vector<std::string_view> records_;
};

} // namespace glslinspect::host::pdb
