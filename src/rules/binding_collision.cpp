#include "rules/rule.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace glslinspect::rules::binding_collision {
namespace {

/// Vulkan's descriptor types.
enum class Descriptor {
    UniformBuffer,
    StorageBuffer,
    CombinedImageSampler,
    SampledImage,
    Sampler,
    UniformTexelBuffer,
    StorageImage,
    StorageTexelBuffer,
    InputAttachment,
    AccelerationStructure,
};

std::string_view describe(Descriptor type) {
    static constexpr auto names = std::to_array<std::string_view>(
        {"a uniform buffer", "a storage buffer", "a combined image sampler", "a sampled image", "a sampler",
         "a uniform texel buffer", "a storage image", "a storage texel buffer", "an input attachment",
         "an acceleration structure"});
    return names.at(static_cast<std::size_t>(type));
}

struct Resource {
    std::string name;
    Descriptor type = Descriptor::UniformBuffer;
    std::uint32_t set = 0;
    std::uint64_t binding = 0;
    std::uint64_t elements = 1; ///< 0 for an unsized array
    Location at;
    const Shader* shader = nullptr;

    [[nodiscard]] bool is_block() const {
        return type == Descriptor::UniformBuffer || type == Descriptor::StorageBuffer;
    }
    [[nodiscard]] std::uint64_t end() const { return binding + std::max<std::uint64_t>(elements, 1); }
};

/// Empty for atomic counters, which share a binding at different offsets, and for unknown types.
std::optional<Descriptor> descriptor_of(const Type& type) {
    const auto has = [&](std::string_view part) { return type.name.find(part) != std::string::npos; };
    if (type.kind != TypeKind::Opaque) {
        return std::nullopt;
    }
    if (type.name == "sampler" || type.name == "samplerShadow") {
        return Descriptor::Sampler;
    }
    if (has("subpass") || has("acceleration")) {
        return has("subpass") ? Descriptor::InputAttachment : Descriptor::AccelerationStructure;
    }
    if (has("image")) {
        return has("Buffer") ? Descriptor::StorageTexelBuffer : Descriptor::StorageImage;
    }
    if (has("Buffer")) {
        return Descriptor::UniformTexelBuffer;
    }
    if (has("sampler") || has("texture")) {
        return has("sampler") ? Descriptor::CombinedImageSampler : Descriptor::SampledImage;
    }
    return std::nullopt;
}

std::vector<Resource> resources_of(const Shader& shader) {
    std::vector<Resource> resources;
    const auto add = [&](const auto& declaration, Descriptor type, const std::vector<Dimension>& array,
                         bool is_unused) {
        // A shared header declares the resources of many shaders, and only those in use need a binding.
        if (!declaration.qualifiers.binding || (is_unused && declaration.at.file != shader.path)) {
            return;
        }
        std::uint64_t elements = 1;
        for (const Dimension& dimension : array) {
            const bool is_unsized = shader.target == Target::Vulkan && dimension.sizing == Sizing::Implicit;
            elements = is_unsized ? 0 : std::min<std::uint64_t>(elements * dimension.length, UINT32_MAX);
        }
        resources.push_back({declaration.name, type, declaration.qualifiers.set.value_or(0),
                             *declaration.qualifiers.binding, elements, declaration.at, &shader});
    };
    const auto is_unused = [](const Variable& variable) { return variable.used == false; };
    for (const Block& block : shader.blocks) {
        if (block.is_bound()) {
            add(block,
                block.storage == Storage::Uniform ? Descriptor::UniformBuffer : Descriptor::StorageBuffer,
                block.array, std::ranges::all_of(block.members, is_unused));
        }
    }
    for (const Variable& uniform : shader.uniforms) {
        if (const std::optional<Descriptor> type = descriptor_of(uniform.type)) {
            add(uniform, *type, uniform.type.array, is_unused(uniform));
        }
    }
    return resources;
}

bool collide_in_opengl(const Resource& a, const Resource& b) {
    if (a.shader != b.shader && a.shader->is_spirv()) {
        return false; // SPIR-V links by binding, so each stage may have its own name for a resource
    }
    // Buffer textures are bound to the same texture units and image units as other textures.
    const auto range = [&](Descriptor type) {
        if (a.shader->container == Container::SokolSection &&
            (type == Descriptor::StorageImage || type == Descriptor::StorageBuffer)) {
            return Descriptor::SampledImage; // all three are sokol's views
        }
        return type == Descriptor::UniformTexelBuffer   ? Descriptor::CombinedImageSampler
               : type == Descriptor::StorageTexelBuffer ? Descriptor::StorageImage
                                                        : type;
    };
    return range(a.type) == range(b.type) && a.name != b.name && a.binding < b.end() && b.binding < a.end();
}

bool collide_in_vulkan(const Resource& a, const Resource& b) {
    // A shader may declare the two halves of a combined image sampler separately.
    const auto whole = [](Descriptor type) {
        return type == Descriptor::SampledImage || type == Descriptor::Sampler
                   ? Descriptor::CombinedImageSampler
                   : type;
    };
    return a.set == b.set && a.binding == b.binding && whole(a.type) != whole(b.type);
}

Finding& report_in_opengl(const Resource& earlier, const Resource& later, Reporter& reporter) {
    const std::uint64_t binding = std::max(earlier.binding, later.binding);
    const auto element = [&](const Resource& one) {
        return one.elements == 1 ? one.name : fmt::format("{}[{}]", one.name, binding - one.binding);
    };
    return reporter.add(
        later.at, fmt::format("{} and {} both use binding {}", element(later), element(earlier), binding),
        earlier.elements == 1 && later.elements == 1
            ? "change one of the bindings"
            : "an array uses one binding per element: leave room for all of them");
}

Finding& report_in_vulkan(const Resource& earlier, const Resource& later, Reporter& reporter) {
    Finding& finding = reporter.add(later.at,
                                    fmt::format("{} and {} both use set {}, binding {}, as {} and as {}",
                                                later.name, earlier.name, later.set, later.binding,
                                                describe(later.type), describe(earlier.type)),
                                    "change one of the bindings");
    // Implementations need not support samplers as mutable descriptors.
    const auto may_be_mutable = [](const Resource& one) {
        return one.elements == 0 && one.type != Descriptor::Sampler &&
               one.type != Descriptor::CombinedImageSampler;
    };
    if (may_be_mutable(earlier) && may_be_mutable(later)) {
        finding.severity = Severity::Note;
        finding.hint += ", unless the application uses VK_EXT_mutable_descriptor_type";
    }
    return finding;
}

void check_program(const link::LinkResult& program, Reporter& reporter) {
    std::vector<Resource> resources;
    for (const Shader* const shader : program.stages) {
        append(resources, resources_of(*shader));
    }
    std::vector<std::pair<std::string, std::string>> reported;
    for (auto later = resources.begin(); later != resources.end(); ++later) {
        // sokol-shdc has several ranges of bindings, as OpenGL does.
        const bool is_vulkan =
            later->shader->target == Target::Vulkan && later->shader->container != Container::SokolSection;
        const auto earlier = std::find_if(resources.begin(), later, [&](const Resource& other) {
            return is_vulkan ? collide_in_vulkan(other, *later) : collide_in_opengl(other, *later);
        });
        if (earlier == later) {
            continue;
        }
        const std::pair<std::string, std::string> names = std::minmax(earlier->name, later->name);
        if (std::ranges::find(reported, names) == reported.end()) {
            reported.push_back(names);
            Finding& finding = (is_vulkan ? report_in_vulkan : report_in_opengl)(*earlier, *later, reporter);
            finding.block = later->is_block() ? later->name : "";
            finding.related = {{earlier->name + " is declared here", earlier->at}};
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "binding-collision",
    .severity = Severity::Warning,
    .summary = "two resources in a program use the same binding",
    .explanation =
        "Both resources then read the same buffer or texture. OpenGL has separate binding points for uniform "
        "blocks, buffer blocks, textures and images, and an array uses one binding per element. In Vulkan, "
        "all resources in a descriptor set share one range of bindings, and an array uses a single binding. "
        "Resources of one descriptor type may share it, such as two views of a buffer.",
    .bad = {{"a.vert", R"(#version 420 core
layout(std140, binding = 1) uniform Cascade { vec4 split; } cascades[3];
layout(std140, binding = 2) uniform Sun { vec4 toward; } sun;
void main() { gl_Position = cascades[1].split + sun.toward; }
)"}},
    .fixed = {{"a.vert", R"(#version 420 core
layout(std140, binding = 1) uniform Cascade { vec4 split; } cascades[3];
layout(std140, binding = 4) uniform Sun { vec4 toward; } sun;
void main() { gl_Position = cascades[1].split + sun.toward; }
)"}},
    .check_program = check_program,
    .depends_on_calls = true,
};

} // namespace glslinspect::rules::binding_collision
