// SPIRV-Cross finds uses only in the instructions that it knows, and misses a block that is loaded whole.
#include "frontend/spirv/usage.hpp"

#include <fmt/core.h>
#include <spirv.hpp>

#include <algorithm>

namespace glslinspect::frontend {

SpirvUsage::SpirvUsage(const SpirvBinary& binary, const EntryPointInfo& entry) {
    for (const Instruction& instruction : binary.declarations()) {
        if (instruction.opcode == spv::OpVariable || instruction.opcode == recent::op_untyped_variable) {
            pointers_[instruction.at(1)] = {instruction.at(1)};
        } else if (instruction.opcode == spv::OpConstant) {
            constants_[instruction.at(1)] = instruction.at(2);
        } else if (instruction.opcode == spv::OpExtInstImport) {
            const std::string name = instruction.text(1);
            if (name.starts_with("NonSemantic.") || name.find("DebugInfo") != std::string::npos) {
                debug_sets_.insert(instruction.at(0));
            }
        }
    }
    std::set<std::uint32_t> reached{entry.function};
    for (std::vector<std::uint32_t> pending{entry.function}; !pending.empty();) {
        const auto function = binary.functions().find(pending.back());
        if (function == binary.functions().end()) {
            throw_invalid(fmt::format("the called function with ID {} is missing", pending.back()));
        }
        pending.pop_back();
        for (const Instruction& instruction : function->second) {
            add(instruction);
            if (instruction.opcode == spv::OpFunctionCall && reached.insert(instruction.at(2)).second) {
                pending.push_back(instruction.at(2));
            }
        }
    }
}

/// The operands that may be pointers. Literals are left out, since one could equal a variable's ID.
Words SpirvUsage::possible_pointers(const Instruction& instruction) const {
    using namespace spv;
    switch (instruction.opcode) {
    case OpStore:
    case OpCopyMemory:
    case OpCopyMemorySized: return instruction.from(0, 2);
    case OpLoad: return instruction.from(2, 1);
    case OpExtInst: return debug_sets_.contains(instruction.at(2)) ? Words() : instruction.from(4);
    case OpLine:
    case OpVariable:
    case OpVectorShuffle:
    case OpCompositeExtract:
    case OpCompositeInsert:
    case OpLoopMerge:
    case OpSelectionMerge:
    case OpBranchConditional:
    case OpSwitch: return {};
    default: break;
    }
    const auto is_in = [&](Op first, Op last) {
        return instruction.opcode >= first && instruction.opcode <= last;
    };
    const bool takes_only_values = is_in(OpImageSampleImplicitLod, OpImageWrite) ||
                                   is_in(OpImageSparseSampleImplicitLod, OpImageSparseDrefGather) ||
                                   instruction.opcode == OpImageSparseRead ||
                                   is_in(OpGroupIAdd, OpGroupSMax) ||
                                   is_in(OpGroupNonUniformElect, OpGroupNonUniformQuadSwap);
    return takes_only_values ? Words() : instruction.operands;
}

void SpirvUsage::extend(const Instruction& chain) {
    const auto base = pointers_.find(chain.at(2));
    if (base == pointers_.end()) {
        return;
    }
    Path path{base->second.variable, base->second.indices};
    for (const std::uint32_t index : chain.from(3)) {
        if (chain.opcode == spv::OpArrayLength) {
            path.indices.emplace_back(index); // a literal
        } else if (constants_.contains(index)) {
            path.indices.emplace_back(constants_.at(index));
        } else {
            path.indices.emplace_back();
        }
    }
    paths_[path.variable].insert(chain.at(1));
    pointers_[chain.at(1)] = std::move(path);
}

void SpirvUsage::add(const Instruction& instruction) {
    result_types_.insert(instruction.at(0));
    switch (instruction.opcode) {
    case spv::OpAccessChain:
    case spv::OpInBoundsAccessChain:
    case spv::OpArrayLength: extend(instruction); return;
    case recent::op_untyped_access_chain:
    case recent::op_untyped_in_bounds_access_chain:
        untyped_accesses_.emplace(instruction.at(0), instruction.at(2));
        break;
    default: break;
    }
    for (const std::uint32_t id : possible_pointers(instruction)) {
        if (const auto pointer = pointers_.find(id); pointer != pointers_.end()) {
            pointer->second.is_accessed = true;
            paths_[pointer->second.variable].insert(id);
        }
    }
}

std::set<SpirvUsage::Indices> SpirvUsage::accesses(std::uint32_t variable) const {
    std::set<Indices> all;
    if (uses(variable)) {
        for (const std::uint32_t id : paths_.at(variable)) {
            if (const Path& path = pointers_.at(id); path.is_accessed) {
                all.insert(path.indices);
            }
        }
    }
    return all;
}

bool SpirvUsage::uses_member(std::uint32_t variable, std::size_t dimensions, std::uint32_t member) const {
    return uses(variable) && std::ranges::any_of(paths_.at(variable), [&](std::uint32_t id) {
               const Path& path = pointers_.at(id);
               return path.indices.size() > dimensions ? path.indices[dimensions].value_or(member) == member
                                                       : path.is_accessed;
           });
}

} // namespace glslinspect::frontend
