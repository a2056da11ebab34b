#pragma once

#include "model/report.hpp"

namespace glslinspect::layout {

/// The members of a VkPushConstantRange.
struct PushConstantRange {
    Stage stage = Stage::Vertex;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
};

/// Nothing if the shader declares no push constants, or is a header, which has no stage of its own.
std::optional<PushConstantRange> push_constant_range(const Shader& shader);

/// One range for each stage that declares push constants, in pipeline order.
std::vector<PushConstantRange> push_constant_ranges(const Program& program,
                                                    const std::vector<Shader>& shaders);

} // namespace glslinspect::layout
