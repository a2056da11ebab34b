#include "rules/rule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace glslinspect::rules::block_too_large {
namespace {

/// A kind of block that has a size limit.
struct Limited {
    Storage storage;
    std::optional<std::uint64_t> SizeLimits::*limit;
    std::string_view name;
    std::string_view fix;
};

constexpr std::array<Limited, 3> limited_kinds{{
    {Storage::Uniform, &SizeLimits::uniform_block, "a uniform block",
     "shorten its arrays, split it, or make it a buffer block"},
    {Storage::Buffer, &SizeLimits::buffer_block, "a buffer block", "shorten its arrays, or split it"},
    {Storage::PushConstant, &SizeLimits::push_constants, "push constants",
     "move some members to a uniform block"},
}};

void check_block(const Shader& shader, const Block& block, Reporter& reporter) {
    const auto* const kind = std::ranges::find(limited_kinds, block.storage, &Limited::storage);
    if (kind == limited_kinds.end()) {
        return;
    }
    const std::optional<std::uint64_t> own = shader.project_limits.*kind->limit;
    const Environment environment = shader.environment.value_or(
        shader.target == Target::Vulkan ? Environment::Vulkan : Environment::OpenGL);
    const std::optional<std::uint64_t> limit = own ? own : guaranteed_limits(environment).*kind->limit;
    const bool is_pushed = block.storage == Storage::PushConstant;
    const std::uint64_t size = is_pushed ? block.computed().extent : block.computed().size;
    if (!limit || size <= *limit) {
        return;
    }
    std::string hint(kind->fix);
    if (!own && shader.target == Target::Vulkan &&
        size <= guaranteed_limits(Environment::Vulkan14).*kind->limit) {
        hint += "; or pass --target vulkan1.4 if the application requires that version";
    } else if (!own) {
        hint += "; or set [limits] in glslinspect.toml if the application requires more";
    }
    Finding& finding = reporter.add(
        block, block.at,
        fmt::format("{} {} {} bytes{}, but {} for {}", block.name, is_pushed ? "needs" : "is", size,
                    is_portable(block.packing) ? ""
                                               : " as " + std::string(to_string(block.computed().packing)),
                    own ? fmt::format("the project's limit is {}", *limit)
                        : fmt::format("only {} are guaranteed", *limit),
                    kind->name),
        std::move(hint));
    finding.link_fault = {{block.at.file}, block.name};
    // A running program may have asked the driver for its limit, but the project's own holds there too.
    finding.severity = own ? Severity::Warning : finding.severity;
}

} // namespace

extern const Rule rule{
    .name = "block-too-large",
    .severity = Severity::Warning,
    .summary = "a block exceeds the size that the target guarantees, or the project's limit",
    .explanation =
        "OpenGL, OpenGL ES and Vulkan guarantee only 16384 bytes for a uniform block, and Vulkan only 128 "
        "bytes for push constants. Vulkan 1.4 guarantees 65536 and 256. A buffer block gets 128 MiB in any "
        "Vulkan. Most desktop drivers allow more, so a larger block may work on your machine and fail on "
        "others. [limits] in glslinspect.toml sets the project's own limits.",
    .bad = {{"a.vert", R"(#version 430 core
layout(std140) uniform Skin { mat4 bones[300]; };
void main() { gl_Position = bones[gl_VertexID][3]; }
)"}},
    .fixed = {{"a.vert", R"(#version 430 core
layout(std430) readonly buffer Skin { mat4 bones[300]; };
void main() { gl_Position = bones[gl_VertexID][3]; }
)"}},
    .check_block = check_block,
    .depends_on_calls = true,
};

} // namespace glslinspect::rules::block_too_large
