#pragma once

#include "model/error.hpp"
#include "model/shader.hpp"

namespace glslinspect::frontend {

struct EntryPoint {
    Shader shader;
    std::vector<Problem> unsupported; ///< one per block that is left out, and one for an unknown stage
};

/// Something in a module that shows its target.
struct TargetEvidence {
    Target target = Target::Vulkan;
    std::string_view feature; ///< completes "because it uses ..."
};

/// Nothing for a module that suits both targets, and for bytes that are not a module.
std::optional<TargetEvidence> find_target_evidence(std::string_view bytes);

/// All of them, or the `chosen` one. Throws InputError if the file is not valid SPIR-V, or lacks that one.
std::vector<EntryPoint> read_entry_points(std::string_view bytes, const std::string& path, Target target,
                                          const std::optional<StageChoice>& chosen = {});

/// Adds each block's layout from the SPIR-V that was compiled from the same shader. `words` may be empty.
void add_spirv_layouts(std::vector<Block>& blocks, std::vector<std::uint32_t> words);

} // namespace glslinspect::frontend
