// Tells a module for OpenGL (ARB_gl_spirv) from one for Vulkan, by what only one of them allows.
#include "frontend/spirv/binary.hpp"
#include "frontend/spirv/spirv.hpp"

#include <spirv_cross.hpp>

namespace glslinspect::frontend {
namespace {

using Evidence = std::optional<TargetEvidence>;

Evidence evidence_in_builtin(std::uint32_t builtin, bool has_vertex_stage) {
    switch (builtin) {
    case spv::BuiltInVertexId: return TargetEvidence{Target::OpenGL, "gl_VertexID"};
    case spv::BuiltInInstanceId: // Vulkan's ray tracing has it too
        return has_vertex_stage ? Evidence({Target::OpenGL, "gl_InstanceID"}) : std::nullopt;
    case spv::BuiltInVertexIndex: return TargetEvidence{Target::Vulkan, "gl_VertexIndex"};
    case spv::BuiltInInstanceIndex: return TargetEvidence{Target::Vulkan, "gl_InstanceIndex"};
    default: return std::nullopt;
    }
}

Evidence evidence_in_storage(std::uint32_t storage, bool has_location) {
    switch (storage) {
    case spv::StorageClassAtomicCounter: return TargetEvidence{Target::OpenGL, "an atomic counter"};
    case spv::StorageClassUniformConstant:
        return has_location ? Evidence({Target::OpenGL, "a uniform with a location"}) : std::nullopt;
    case spv::StorageClassPushConstant: return TargetEvidence{Target::Vulkan, "push constants"};
    default: return std::nullopt;
    }
}

/// glslang records its options, as an instruction since SPIR-V 1.1, and before that in the source text.
Evidence evidence_in_options(const std::string& text) {
    if (text.starts_with("client opengl") ||
        text.find("// OpModuleProcessed client opengl") != std::string::npos) {
        return TargetEvidence{Target::OpenGL, "the compiler option for OpenGL"};
    }
    return text.starts_with("client vulkan") ? Evidence({Target::Vulkan, "the compiler option for Vulkan"})
                                             : std::nullopt;
}

class EvidenceFinder {
public:
    Evidence find(const Instruction& instruction) {
        switch (instruction.opcode) {
        case spv::OpEntryPoint:
            has_vertex_stage_ |= instruction.at(0) == spv::ExecutionModelVertex;
            has_ray_stage_ |= instruction.at(0) >= spv::ExecutionModelRayGenerationKHR &&
                              instruction.at(0) <= spv::ExecutionModelCallableKHR;
            return has_ray_stage_ ? Evidence({Target::Vulkan, "a ray-tracing stage"}) : std::nullopt;
        case spv::OpExecutionMode:
            if (instruction.at(1) == spv::ExecutionModeOriginLowerLeft) {
                return TargetEvidence{Target::OpenGL, "OriginLowerLeft"};
            }
            return instruction.at(1) == spv::ExecutionModeOriginUpperLeft
                       ? Evidence({Target::Vulkan, "OriginUpperLeft"})
                       : std::nullopt;
        case spv::OpSource: return evidence_in_options(instruction.text(3));
        case spv::OpModuleProcessed: return evidence_in_options(instruction.text(0));
        case spv::OpDecorate: return find_in_decoration(instruction);
        case spv::OpTypeSampler: return TargetEvidence{Target::Vulkan, "a separate sampler"};
        case spv::OpVariable:
            return evidence_in_storage(instruction.at(2), located_.contains(instruction.at(1)));
        default: return std::nullopt;
        }
    }

private:
    Evidence find_in_decoration(const Instruction& decoration) {
        switch (decoration.at(1)) {
        case spv::DecorationLocation: located_.insert(decoration.at(0)); return std::nullopt;
        case spv::DecorationBuiltIn:
            return evidence_in_builtin(decoration.at(2), has_vertex_stage_ && !has_ray_stage_);
        case spv::DecorationDescriptorSet: // glslang writes set 0 for OpenGL too
            return decoration.at(2) != 0 ? Evidence({Target::Vulkan, "a descriptor set"}) : std::nullopt;
        default: return std::nullopt;
        }
    }

    bool has_vertex_stage_ = false;
    bool has_ray_stage_ = false;
    std::set<std::uint32_t> located_;
};

} // namespace

std::optional<TargetEvidence> find_target_evidence(std::string_view bytes) {
    try {
        const SpirvBinary binary(words_in(bytes));
        EvidenceFinder finder;
        Evidence found;
        // OpenGL tolerates most of what only Vulkan needs, but not the reverse.
        for (const Instruction& instruction : binary.declarations()) {
            const Evidence evidence = finder.find(instruction);
            if (evidence && evidence->target == Target::OpenGL) {
                return evidence;
            }
            found = found ? found : evidence;
        }
        return found;
    } catch (const spirv_cross::CompilerError&) {
        return std::nullopt;
    }
}

} // namespace glslinspect::frontend
