#pragma once

#include "host/model/names.hpp"
#include "model/block.hpp"

namespace glslinspect::host {

/// One dimension of an array, a matrix or a vector.
struct StridedRange {
    std::uint64_t count = 1;
    std::uint64_t stride = 0;
};

/// A member of a block or of a GLSL struct. Offsets and paths are relative to its BlockView.
struct GlslMember {
    const Variable* variable = nullptr;
    std::string path;
    MemberName name;
    std::uint64_t offset = 0; ///< in element 0 of any enclosing arrays
    std::uint64_t alignment = 0;
    std::vector<StridedRange> array;     ///< outermost first; an open array counts as one element
    std::optional<StridedRange> vectors; ///< a matrix's columns, or its rows
    StridedRange components;             ///< the stride is the scalar's width
    std::vector<GlslMember> members;     ///< in the order of their offsets
    bool is_open = false;                ///< the last member, an array whose length the application chooses
    bool is_padding = false;             ///< named as padding, and unused
    bool is_row_major = false;
    std::uint64_t scalars = 0;
    std::uint64_t extent = 0;   ///< from its offset to the end of its last scalar
    std::size_t walk_entry = 0; ///< when a depth-first walk enters it, which is how progress is measured
    std::size_t walk_exit = 0;  ///< when that walk leaves it

    [[nodiscard]] bool is_struct() const { return variable->type.is_struct(); }
    [[nodiscard]] bool is_float() const;

    /// Whether it may hold an address: a reference, an opaque type, a 64-bit integer or a uvec2.
    [[nodiscard]] bool may_be_handle() const;
};

/// The bytes of a block that one C++ struct may mirror.
struct BlockView {
    enum class Kind {
        Whole,
        PushRange,  ///< push constants, from the first member on
        OnlyMember, ///< the struct that is a block's only member
        Element,    ///< of a runtime array, or of the array that is a block's only member
    };

    Kind kind = Kind::Whole;
    Storage storage = Storage::Uniform;
    std::string member_name;             ///< "camera" or "sparks[]"; empty for the block itself
    std::vector<std::string> type_names; ///< the block's and its struct's, which a C++ struct may have too
    std::vector<std::string> variable_names; ///< those of their instances
    std::string struct_name;                 ///< the GLSL struct's name, if the view is of one
    Location at;
    std::vector<GlslMember> members;
    std::uint64_t origin = 0;   ///< where it starts in the block
    std::uint64_t stride = 0;   ///< the size that an array element must have
    std::uint64_t min_size = 0; ///< a uniform block's size; 0 for other views
    bool needs_map = false;     ///< a bare vector or matrix has no names to pair by
};

/// Alternative views of the same bytes. At most one of them is paired without a map.
using ViewGroup = std::vector<BlockView>;

/// One group for a block's fixed part, and one for the element of its open array. They point into `block`.
std::vector<ViewGroup> view_groups_of(const Block& block, const Layout& layout);

/// The layout that a struct must follow. For `shared` and `packed` it is a driver's, or null without one.
const Layout* layout_to_mirror(const Block& block);

} // namespace glslinspect::host
