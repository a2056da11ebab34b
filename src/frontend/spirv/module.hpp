#pragma once

#include "frontend/spirv/declarations.hpp"
#include "frontend/spirv/usage.hpp"
#include "model/error.hpp"
#include "model/shader.hpp"

#include <spirv_cross.hpp>

#include <map>

namespace glslinspect::frontend {

/// Converts a SPIR-V module to the model. Its functions throw spirv_cross::CompilerError on invalid input.
class SpirvModule : public spirv_cross::Compiler {
public:
    /// `path` is empty for a module that we compiled from GLSL to verify the computed layouts.
    /// `binary` must outlive the module.
    SpirvModule(const SpirvBinary& binary, std::string path);

    /// With their default values.
    [[nodiscard]] const std::vector<SpecConstant>& spec_constants() const { return spec_constants_; }

    /// The values decide the lengths of arrays from now on. One of the wrong size is ignored.
    void specialize(const std::vector<SpecValue>& values);

    /// Makes one of the binary's entry points the current one. The functions below need one.
    void select(const EntryPointInfo& entry);

    /// The current entry point's blocks that are backed by memory. Each has only its `spirv` layout, and no
    /// packing yet.
    std::vector<Block> memory_blocks();

    /// One error per block that the last call of `memory_blocks` left out.
    [[nodiscard]] const std::vector<Problem>& unsupported() const { return unsupported_; }

    /// What the last call of `memory_blocks` passed over.
    [[nodiscard]] const std::vector<std::string>& assumptions() const { return assumptions_; }

    /// The names of the blocks that belong to none of the entry points read so far.
    [[nodiscard]] std::vector<std::string> unclaimed_blocks() const;

    /// Adds the current entry point's in and out blocks, and its variables outside blocks.
    void read_interface(Shader& shader);

    void read_payloads(Shader& shader);

    /// Adds the strides of the buffers, and gl_PerVertex if a built-in output is captured.
    void read_transform_feedback(Shader& shader);

    /// The built-ins that the current entry point uses, by their GLSL names. Outputs count as written.
    [[nodiscard]] std::vector<Builtin> builtins() const;

    [[nodiscard]] std::optional<Version> glsl_version() const;

    [[nodiscard]] bool has_local_variables() const;

private:
    SpirvModule(const SpirvBinary& binary, ReadableSpirv spirv, std::string path);

    [[nodiscard]] bool is_shared() const { return binary_.entry_points().size() > 1; }
    [[nodiscard]] bool owns(std::uint32_t variable) const;
    [[nodiscard]] bool is_listed(std::uint32_t variable) const;
    [[nodiscard]] bool is_array_type(const spirv_cross::SPIRType& type) const;
    [[nodiscard]] bool is_block_type(const spirv_cross::SPIRType& type) const;
    [[nodiscard]] const spirv_cross::SPIRType& data_type_of(const spirv_cross::SPIRVariable& variable) const;
    [[nodiscard]] std::set<std::uint32_t> used_builtins(spv::StorageClass storage) const;
    [[nodiscard]] std::string name_or(std::uint32_t id, std::string_view kind) const;
    [[nodiscard]] std::uint64_t default_length(std::uint32_t constant) const;
    [[nodiscard]] std::vector<Dimension> dimensions_of(const spirv_cross::SPIRType& type) const;
    [[nodiscard]] const spirv_cross::SPIRType& element_of(const spirv_cross::SPIRType& type) const;
    [[nodiscard]] Qualifiers qualifiers_of(std::uint32_t variable) const;
    [[nodiscard]] std::optional<Storage> storage_of(const spirv_cross::SPIRType& type,
                                                    spv::StorageClass storage) const;
    [[nodiscard]] std::optional<Type> numeric_type(const spirv_cross::SPIRType& type) const;
    [[nodiscard]] std::optional<std::string>
    find_unknown_qualifier(const spirv_cross::SPIRVariable& variable) const;
    [[nodiscard]] std::optional<std::string> find_unknown_offset(const spirv_cross::SPIRType& type) const;
    void read_spec_constants();
    void note_unknown_decorations(const spirv_cross::Bitset& decorations, const std::string& block);
    void note_unknown_decorations(const spirv_cross::SPIRType& type, const std::string& block);
    void reject(const spirv_cross::SPIRType& type, const std::string& what);
    std::optional<Block> memory_block(const spirv_cross::SPIRType& type, Storage storage);
    void add_variable_block(const spirv_cross::SPIRVariable& variable, std::vector<Block>& blocks);
    void add_heap_blocks(std::vector<Block>& blocks);
    void add_referenced_blocks(std::vector<Block>& blocks);
    Type type_of(const spirv_cross::SPIRType& type);
    std::vector<Variable> members_of(const spirv_cross::SPIRType& type);
    [[nodiscard]] std::vector<Field> fields_of(const spirv_cross::SPIRType& type,
                                               const std::vector<Variable>& members,
                                               std::uint64_t base) const;
    Block block_of(const spirv_cross::SPIRType& type, Storage storage);
    void describe_instance(const spirv_cross::SPIRVariable& variable, Block& block) const;
    void mark_used_members(const spirv_cross::SPIRVariable& variable, Block& block) const;
    void read_captured_members(const spirv_cross::SPIRVariable& variable, Block& block) const;

    const SpirvBinary& binary_;
    std::string path_;
    bool has_untyped_pointers_;
    std::map<std::uint32_t, Type> replaced_;
    std::vector<SpecConstant> spec_constants_;
    const EntryPointInfo* entry_ = nullptr;
    std::optional<SpirvUsage> usage_;
    std::set<std::uint32_t> claimed_; ///< the variables of the entry points read so far
    std::vector<Problem> unsupported_;
    std::vector<std::string> assumptions_;
    std::vector<std::uint32_t> referenced_; ///< the blocks that references point to
    std::size_t fields_ = 0;                ///< the number read so far in the current block
};

} // namespace glslinspect::frontend
