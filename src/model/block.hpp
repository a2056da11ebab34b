#pragma once

#include "model/layout.hpp"
#include "model/read_back.hpp"
#include "model/type.hpp"

namespace glslinspect {

enum class Storage { Uniform, Buffer, PushConstant, BufferReference, ShaderRecord, In, Out };

std::string_view to_string(Storage storage);

struct Block {
    std::string name;
    std::string instance; ///< empty if the members are at global scope
    Storage storage = Storage::Uniform;
    Packing packing = Packing::Shared; ///< the effective one; meaningless for `in` and `out`
    bool packing_written = false;      ///< on the block or in a default, and not left to the language
    Qualifiers qualifiers;
    std::vector<Dimension> array; ///< of the instance
    Location at;
    std::vector<Variable> members;
    std::vector<Layout> layouts; ///< the computed one first
    std::vector<LayoutNote> notes;
    bool is_indexed = false;                  ///< code has `reference[i]` for a reference to the block
    std::vector<ReadBack> read_backs;         ///< at most one per driver
    std::vector<std::uint64_t> used_elements; ///< of an array of blocks: those that code names by a constant
    bool is_indexed_by_variable = false;
    /// Where the last byte ends that SPIR-V code accesses, if every variable index is 0. Not known for GLSL.
    std::uint64_t accessed_end = 0;
    bool is_unnamed = false; ///< the SPIR-V has no name for the block, so `name` is made from its ID

    [[nodiscard]] bool in_memory() const { return storage != Storage::In && storage != Storage::Out; }

    /// Uniform and buffer blocks, which OpenGL has too, and which take a binding.
    [[nodiscard]] bool is_bound() const { return storage == Storage::Uniform || storage == Storage::Buffer; }

    /// For SPIR-V input, it has the module's own offsets and strides. Precondition: the block is in memory.
    [[nodiscard]] const Layout& computed() const { return layouts.at(0); }

    [[nodiscard]] const Layout* find_layout(std::string_view source, Packing asked) const;
    [[nodiscard]] const ReadBack* find_read_back(std::string_view source) const;

    /// The declaration behind a field's path, or null.
    [[nodiscard]] const Variable* find_member(std::string_view path) const;
};

} // namespace glslinspect
