#include "rules/call_examples.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::spec_constant_mismatch {
namespace {

void check_value(const SpecConstant& constant, const SpecValue& value, capture::EventId call,
                 CallReporter& reporter) {
    const std::uint32_t size = byte_width(constant.scalar);
    if (value.size == size && value.bytes.size() == size) {
        return;
    }
    const std::string type = type_name({.scalar = constant.scalar});
    const std::string name = constant.name.empty() ? std::to_string(constant.id)
                                                   : fmt::format("{} (id {})", constant.name, constant.id);
    reporter.add({.call = call,
                  .subject = name,
                  .count = 1,
                  .message = fmt::format("specialization constant {} has type {} and takes {}, but {}", name,
                                         type, count_of(size, "byte"),
                                         value.size != size ? fmt::format("its map entry has {}", value.size)
                                                            : "its map entry ends past dataSize"),
                  .hint = value.size == size ? "make dataSize the size of all the data"
                          : constant.scalar == Scalar::Bool
                              ? "use VkBool32 for a bool"
                              : "give the value the type that the shader declares",
                  .shader_at = constant.at,
                  .is_in_state = true});
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    for (const auto& [id, program] : seen.recording.programs) {
        const std::vector<const Shader*>& shaders = seen.shaders_of(id);
        for (std::size_t i = 0; program.pipeline && i < shaders.size(); ++i) {
            const std::vector<SpecValue>& values =
                seen.recording.module_stages.at(program.sources[i]).choice.specialization;
            for (const SpecConstant& constant : shaders[i]->spec_constants) {
                if (const auto value = std::ranges::find(values, constant.id, &SpecValue::id);
                    value != values.end()) {
                    check_value(constant, *value, program.call, reporter);
                }
            }
        }
    }
}

constexpr ExampleFile shader{"a.comp", R"(#version 450
layout(local_size_x = 1) in;
layout(constant_id = 0) const bool DITHER = true;
layout(binding = 0) buffer Result { int steps; };
void main() { steps = DITHER ? 256 : 16; }
)"};

} // namespace

extern const Rule rule{
    .name = "spec-constant-mismatch",
    .severity = Severity::Error,
    .summary = "a specialization constant is given the wrong size",
    .explanation = "A map entry must have the size of its constant's type. A bool has one byte in C++, but "
                   "four here, and "
                   "drivers differ in whether they read the bytes after it. An entry for an id that the "
                   "shader lacks has no effect, and is "
                   "not reported. Only `glslinspect run` can see this.",
    .bad = {shader, vulkan_calls(R"(void dispatch(VkCommandBuffer commands) {
    const bool dither = 0;
    VkSpecializationMapEntry entry = {0, 0, sizeof dither};
    VkSpecializationInfo info = {1, &entry, sizeof dither, &dither};
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, make_pipeline(layout, &info));
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1, &set, 0, NULL);
    vkCmdDispatch(commands, 1, 1, 1);
}
)")},
    .fixed = {shader, vulkan_calls(R"(void dispatch(VkCommandBuffer commands) {
    const VkBool32 dither = 0;
    VkSpecializationMapEntry entry = {0, 0, sizeof dither};
    VkSpecializationInfo info = {1, &entry, sizeof dither, &dither};
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, make_pipeline(layout, &info));
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1, &set, 0, NULL);
    vkCmdDispatch(commands, 1, 1, 1);
}
)")},
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::spec_constant_mismatch
