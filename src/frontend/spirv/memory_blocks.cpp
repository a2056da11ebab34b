// Finds an entry point's blocks that are backed by memory, and names those whose layout cannot be read.
#include "frontend/spirv/block_usage.hpp"
#include "frontend/spirv/module.hpp"
#include "layout/compute.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <array>

namespace glslinspect::frontend {
namespace {

using spirv_cross::SPIRType;
using spirv_cross::SPIRVariable;

/// Whether a block in this storage class has no layout that concerns the application.
bool is_internal(spv::StorageClass storage) {
    constexpr std::uint32_t hit_object_attribute_nv = 5385;
    constexpr std::uint32_t hit_object_attribute_ext = 5411;
    constexpr auto classes = std::to_array<std::uint32_t>(
        {spv::StorageClassUniformConstant, spv::StorageClassWorkgroup, spv::StorageClassPrivate,
         spv::StorageClassFunction, spv::StorageClassCallableDataKHR,
         spv::StorageClassIncomingCallableDataKHR, spv::StorageClassRayPayloadKHR,
         spv::StorageClassIncomingRayPayloadKHR, spv::StorageClassHitAttributeKHR,
         spv::StorageClassTaskPayloadWorkgroupEXT, hit_object_attribute_nv, hit_object_attribute_ext});
    return contains(classes, static_cast<std::uint32_t>(storage));
}

bool is_known_decoration(std::uint32_t decoration) {
    constexpr std::uint32_t hit_object_shader_record_nv = 5386;
    constexpr std::uint32_t hit_object_shader_record_ext = 5389;
    constexpr auto from_extensions = std::to_array<std::uint32_t>(
        {spv::DecorationNonUniform, spv::DecorationRestrictPointer, spv::DecorationAliasedPointer,
         spv::DecorationCounterBuffer, hit_object_shader_record_nv, hit_object_shader_record_ext});
    return decoration <= spv::DecorationMaxByteOffsetId || contains(from_extensions, decoration);
}

bool is_in_memory(std::optional<Storage> storage) {
    return storage && storage != Storage::In && storage != Storage::Out;
}

} // namespace

std::optional<std::string> SpirvModule::find_unknown_qualifier(const SPIRVariable& variable) const {
    const SPIRType& type = data_type_of(variable);
    if (!storage_of(type, variable.storage) && !is_internal(variable.storage)) {
        return fmt::format("storage class {}", static_cast<std::uint32_t>(variable.storage));
    }
    // These move a push constant block.
    for (const auto& [number, name] : {std::pair{5358U, "MemberOffsetNV"}, {5397U, "BankNV"}}) {
        if (get_decoration_bitset(variable.self).get(number) ||
            get_decoration_bitset(type.self).get(number)) {
            return fmt::format("decoration {}", name);
        }
    }
    return std::nullopt;
}

/// Why the module has no number for some offset or stride in a struct.
std::optional<std::string> SpirvModule::find_unknown_offset(const SPIRType& type) const {
    for (std::uint32_t i = 0; i < type.member_types.size(); ++i) {
        if (get_member_decoration_bitset(type.self, i).get(recent::decoration_offset_id)) {
            return "decoration OffsetIdEXT";
        }
        std::uint32_t level = type.member_types[i];
        for (; is_array_type(get_type(level)); level = get_type(level).parent_type) {
            if (get_decoration_bitset(level).get(recent::decoration_array_stride_id)) {
                return "decoration ArrayStrideIdEXT";
            }
            if (!path_.empty() && get_decoration(level, spv::DecorationArrayStride) == 0) {
                return "an array without a stride";
            }
        }
        if (std::optional<std::string> inner =
                get_type(level).pointer ? std::nullopt : find_unknown_offset(get_type(level))) {
            return inner;
        }
    }
    return std::nullopt;
}

void SpirvModule::note_unknown_decorations(const spirv_cross::Bitset& decorations, const std::string& block) {
    decorations.for_each_bit([&](std::uint32_t decoration) {
        if (is_known_decoration(decoration)) {
            return;
        }
        const std::string text = fmt::format(
            "the unknown decoration {} does not affect the layout of block {}", decoration, block);
        if (!contains(assumptions_, text)) {
            assumptions_.push_back(text);
        }
    });
}

void SpirvModule::note_unknown_decorations(const SPIRType& type, const std::string& block) {
    note_unknown_decorations(get_decoration_bitset(type.self), block);
    for (std::uint32_t i = 0; i < type.member_types.size() && !type.pointer; ++i) {
        note_unknown_decorations(get_member_decoration_bitset(type.self, i), block);
        note_unknown_decorations(get_decoration_bitset(type.member_types[i]), block);
        note_unknown_decorations(get_type(type.member_types[i]), block);
    }
}

void SpirvModule::reject(const SPIRType& type, const std::string& what) {
    unsupported_.push_back(
        {{path_},
         fmt::format("cannot lay out block {}: {} is not supported", name_or(type.self, "Block"), what)});
}

std::optional<Block> SpirvModule::memory_block(const SPIRType& type, Storage storage) {
    Block block = block_of(type, storage);
    if (block.members.empty()) {
        assumptions_.push_back(fmt::format("block {} has no layout, because it has no members", block.name));
        return std::nullopt;
    }
    if (std::optional<Problem> problem = layout::find_unknown_type(block)) {
        unsupported_.push_back(std::move(*problem));
        return std::nullopt;
    }
    if (const std::optional<std::string> what = find_unknown_offset(type)) {
        reject(type, *what);
        return std::nullopt;
    }
    note_unknown_decorations(type, block.name);
    Layout& compiled = block.layouts.emplace_back(Layout{.source = std::string(spirv_source)});
    compiled.members = fields_of(type, block.members, 0);
    compiled.size = compiled.extent = layout::end_of(compiled.members);
    return block;
}

void SpirvModule::add_variable_block(const SPIRVariable& variable, std::vector<Block>& blocks) {
    const SPIRType& type = element_of(data_type_of(variable));
    if (const std::optional<std::string> what = find_unknown_qualifier(variable)) {
        reject(type, *what);
        return;
    }
    const std::optional<Storage> storage = storage_of(type, variable.storage);
    std::optional<Block> block = is_in_memory(storage) ? memory_block(type, *storage) : std::nullopt;
    if (!block) {
        return;
    }
    describe_instance(variable, *block);
    note_unknown_decorations(get_decoration_bitset(variable.self), block->name);
    mark_usage(*block, variable.self, *usage_);
    blocks.push_back(std::move(*block));
}

/// A block in a descriptor heap has no variable. Only the pointers to it show its storage class.
void SpirvModule::add_heap_blocks(std::vector<Block>& blocks) {
    std::map<std::uint32_t, spv::StorageClass> pointees;
    ir.for_each_typed_id<SPIRType>([&](std::uint32_t id, const SPIRType& type) {
        if (type.pointer && type.pointer_depth == 1 && usage_->produces(id)) {
            pointees.emplace(element_of(get_type(type.parent_type)).self, type.storage);
        }
    });
    for (const auto& [pointer, pointee] : usage_->untyped_accesses()) {
        if (std::max(pointer, pointee) < binary_.id_bound() &&
            ir.ids[pointee].get_type() == spirv_cross::TypeType && !get_type(pointee).pointer) {
            pointees.emplace(element_of(get_type(pointee)).self, get_type(pointer).storage);
        }
    }
    ir.for_each_typed_id<SPIRVariable>(
        [&](std::uint32_t, const SPIRVariable& variable) { pointees.erase(data_type_of(variable).self); });
    for (const auto& [id, storage_class] : pointees) {
        const SPIRType& type = get_type(id);
        const std::optional<Storage> storage = storage_of(type, storage_class);
        if (storage_class == spv::StorageClassUniformConstant && type.basetype == SPIRType::Struct) {
            reject(type, "a struct in a descriptor heap");
        } else if (storage_class == spv::StorageClassPhysicalStorageBuffer && is_block_type(type) &&
                   !contains(referenced_, id)) {
            referenced_.push_back(id);
        } else if (std::optional<Block> block =
                       is_in_memory(storage) ? memory_block(type, *storage) : std::nullopt) {
            blocks.push_back(std::move(*block));
        }
    }
}

void SpirvModule::add_referenced_blocks(std::vector<Block>& blocks) {
    // A buffer reference can also be cast from an integer, without being a member of any block.
    ir.for_each_typed_id<SPIRType>([&](std::uint32_t id, const SPIRType& type) {
        if (type.pointer && type.storage == spv::StorageClassPhysicalStorageBuffer && type.array.empty() &&
            has_decoration(get_type(type.parent_type).self, spv::DecorationBlock) &&
            (!is_shared() || usage_->produces(id))) {
            type_of(type);
        }
    });
    for (std::size_t i = 0; i < referenced_.size(); ++i) { // NOLINT(modernize-loop-convert): it grows
        if (std::optional<Block> block = memory_block(get_type(referenced_[i]), Storage::BufferReference)) {
            blocks.push_back(std::move(*block));
        }
    }
}

std::vector<Block> SpirvModule::memory_blocks() {
    unsupported_.clear();
    assumptions_.clear();
    referenced_.clear();
    std::vector<Block> blocks;
    ir.for_each_typed_id<SPIRVariable>([&](std::uint32_t id, const SPIRVariable& variable) {
        if (is_block_type(data_type_of(variable)) && owns(id)) {
            claimed_.insert(id);
            add_variable_block(variable, blocks);
        }
    });
    if (has_untyped_pointers_) {
        add_heap_blocks(blocks);
    }
    add_referenced_blocks(blocks);
    return blocks;
}

std::vector<std::string> SpirvModule::unclaimed_blocks() const {
    std::vector<std::string> names;
    ir.for_each_typed_id<SPIRVariable>([&](std::uint32_t id, const SPIRVariable& variable) {
        const SPIRType& type = data_type_of(variable);
        if (is_in_memory(storage_of(type, variable.storage)) && !claimed_.contains(id)) {
            names.push_back(name_or(type.self, "Block"));
        }
    });
    return names;
}

} // namespace glslinspect::frontend
