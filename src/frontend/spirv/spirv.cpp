#include "frontend/spirv/spirv.hpp"

#include "frontend/spirv/module.hpp"
#include "layout/compute.hpp"
#include "layout/infer.hpp"
#include "model/error.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::frontend {
namespace {

std::optional<Stage> stage_of(std::uint32_t model) {
    using namespace spv;
    static const std::map<std::uint32_t, Stage> stages{
        {ExecutionModelVertex, Stage::Vertex},
        {ExecutionModelTessellationControl, Stage::TessControl},
        {ExecutionModelTessellationEvaluation, Stage::TessEvaluation},
        {ExecutionModelGeometry, Stage::Geometry},
        {ExecutionModelFragment, Stage::Fragment},
        {ExecutionModelGLCompute, Stage::Compute},
        {ExecutionModelTaskNV, Stage::Task},
        {ExecutionModelTaskEXT, Stage::Task},
        {ExecutionModelMeshNV, Stage::Mesh},
        {ExecutionModelMeshEXT, Stage::Mesh},
        {ExecutionModelRayGenerationKHR, Stage::RayGeneration},
        {ExecutionModelIntersectionKHR, Stage::Intersection},
        {ExecutionModelAnyHitKHR, Stage::AnyHit},
        {ExecutionModelClosestHitKHR, Stage::ClosestHit},
        {ExecutionModelMissKHR, Stage::Miss},
        {ExecutionModelCallableKHR, Stage::Callable}};
    return stages.contains(model) ? std::optional(stages.at(model)) : std::nullopt;
}

/// Adds a SPIR-V layout to a block. SPIR-V has only offsets and strides, so where those match the computed
/// layout, the sizes are copied from it.
void add_layout(Block& block, Layout compiled) {
    compiled.packing = block.packing;
    layout::borrow_padding(compiled, block.computed());
    block.layouts.push_back(std::move(compiled));
}

bool have_same_shape(const std::vector<Field>& first, const std::vector<Field>& second) {
    return std::ranges::equal(first, second, have_same_shape, &Field::members, &Field::members);
}

/// Restores the declared names and types: SPIR-V stores bool as uint, and has no anonymous structs.
void copy_declarations(std::vector<Field>& compiled, const std::vector<Field>& declared) {
    for (std::size_t i = 0; i < compiled.size(); ++i) {
        compiled[i].name = declared[i].name;
        compiled[i].type = declared[i].type;
        compiled[i].array = declared[i].array;
        copy_declarations(compiled[i].members, declared[i].members);
    }
}

/// Gives a block that has only its `spirv` layout a first layout with the same offsets and strides.
void adopt_layout(Block& block) {
    Layout compiled = std::move(block.layouts.front());
    block = layout::with_inferred_packing(std::move(block), compiled);
    block.layouts = {block.packing == Packing::Explicit ? layout::explicit_layout(block, compiled)
                                                        : layout::compute(block, block.packing)};
    add_layout(block, std::move(compiled));
}

const EntryPointInfo& find_entry_point(const SpirvBinary& binary, const StageChoice& chosen,
                                       const std::string& path) {
    for (const EntryPointInfo& entry : binary.entry_points()) {
        if (entry.name == chosen.entry_point && stage_of(entry.model) == chosen.stage) {
            return entry;
        }
    }
    throw InputError({path}, fmt::format("the module has no {} entry point named {}", to_string(chosen.stage),
                                         chosen.entry_point));
}

EntryPoint read_entry_point(SpirvModule& module, const EntryPointInfo& entry, const std::string& path,
                            Target target) {
    if (entry.model == spv::ExecutionModelKernel) {
        throw InputError({path}, "the SPIR-V entry point is a kernel, not a shader");
    }
    module.select(entry);
    Shader shader{.path = path,
                  .stage = stage_of(entry.model),
                  .version = module.glsl_version(),
                  .target = target,
                  .status = Status::Ok,
                  .has_main = true,
                  .blocks = module.memory_blocks(),
                  .builtins = module.builtins(),
                  .spec_constants = module.spec_constants(),
                  .entry_point = entry.name};
    shader.behaviour.has_local_variables = module.has_local_variables();
    if (entry.modes.contains(spv::ExecutionModeEarlyFragmentTests)) {
        shader.behaviour.early_fragment_tests = Location{path};
    }
    for (Block& block : shader.blocks) {
        adopt_layout(block);
        if (block.packing != Packing::Explicit) {
            shader.assumptions.push_back(fmt::format("block {} is {}, inferred from its offsets", block.name,
                                                     to_string(block.packing)));
        }
    }
    append(shader.assumptions, module.assumptions());
    module.read_interface(shader);
    module.read_payloads(shader);
    module.read_transform_feedback(shader);
    std::vector<Problem> unsupported = module.unsupported();
    if (!shader.stage) {
        unsupported.push_back(
            {{path},
             fmt::format("entry point {} is not linked: SPIR-V execution model {} is not supported",
                         entry.name, entry.model)});
    }
    return {std::move(shader), std::move(unsupported)};
}

} // namespace

std::vector<EntryPoint> read_entry_points(std::string_view bytes, const std::string& path, Target target,
                                          const std::optional<StageChoice>& chosen) {
    try {
        const SpirvBinary binary(words_in(bytes));
        binary.check_operands();
        if (binary.entry_points().empty()) {
            throw InputError({path}, "the SPIR-V module has no shader entry point",
                             "if it is a library or a data graph, leave it out; otherwise recompile it");
        }
        SpirvModule module(binary, path);
        if (chosen) {
            module.specialize(chosen->specialization);
            return {read_entry_point(module, find_entry_point(binary, *chosen, path), path, target)};
        }
        std::vector<EntryPoint> entries;
        for (const EntryPointInfo& entry : binary.entry_points()) {
            entries.push_back(read_entry_point(module, entry, path, target));
        }
        for (const std::string& name : module.unclaimed_blocks()) {
            entries.front().shader.assumptions.push_back(
                fmt::format("block {} belongs to no entry point, because none uses it", name));
        }
        return entries;
    } catch (const spirv_cross::CompilerError& error) {
        throw InputError({path}, fmt::format("invalid SPIR-V: {}", error.what()), "recompile the shader");
    }
}

void add_spirv_layouts(std::vector<Block>& blocks, std::vector<std::uint32_t> words) {
    if (words.empty()) {
        return;
    }
    std::vector<Block> compiled_blocks;
    std::string note = "the block is unused, so it is not in the SPIR-V";
    try {
        const SpirvBinary binary(std::move(words));
        SpirvModule module(binary, "");
        module.select(binary.entry_points().at(0));
        compiled_blocks = module.memory_blocks();
    } catch (const spirv_cross::CompilerError& error) {
        note = fmt::format("the SPIR-V cannot be read: {}", error.what());
    }
    for (Block& block : blocks) {
        if (!block.in_memory()) {
            continue;
        }
        const auto match = std::ranges::find_if(compiled_blocks, [&](const Block& other) {
            return other.name == block.name && other.storage == block.storage &&
                   have_same_shape(other.layouts.front().members, block.computed().members);
        });
        if (match == compiled_blocks.end()) {
            block.notes.push_back({std::string(spirv_source), block.packing, note});
            continue;
        }
        Layout compiled = match->layouts.front();
        copy_declarations(compiled.members, block.computed().members);
        add_layout(block, std::move(compiled));
    }
}

} // namespace glslinspect::frontend
