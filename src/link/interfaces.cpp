// Pairs the stages of a program, and compares the inputs of each with the outputs of the previous one.
#include "link/link.hpp"
#include "link/payloads.hpp"
#include "link/stage_interface.hpp"
#include "util/text.hpp"

#include <map>

namespace glslinspect::link {
namespace {

Stage stage_of(const Stages& shaders) {
    return shaders.front()->stage.value_or(Stage::Vertex);
}

/// Some stages see an array of vertices, but matching uses the type of one vertex.
void strip_vertex_array(std::vector<Dimension>& array, const Qualifiers& qualifiers, Stage stage,
                        Storage direction) {
    const bool is_arrayed = direction == Storage::In
                                ? stage == Stage::TessControl || stage == Stage::TessEvaluation ||
                                      stage == Stage::Geometry || qualifiers.has("pervertex")
                                : stage == Stage::TessControl || stage == Stage::Mesh;
    if (is_arrayed && !qualifiers.has("patch") && !array.empty()) {
        array.erase(array.begin());
    }
}

/// `shaders` all have one stage. `direction` is `In` or `Out`.
StageInterface interface_of(const Stages& shaders, Storage direction) {
    StageInterface result{.shader = shaders.front()};
    for (const Shader* const shader : shaders) {
        for (Variable variable : direction == Storage::In ? shader->inputs : shader->outputs) {
            strip_vertex_array(variable.type.array, variable.qualifiers, stage_of(shaders), direction);
            result.variables.push_back(std::move(variable));
        }
        for (const Block& block : shader->blocks) {
            if (block.storage == direction) {
                Block& copy = block.name == "gl_PerVertex" ? result.per_vertex.emplace(block)
                                                           : result.blocks.emplace_back(block);
                strip_vertex_array(copy.array, copy.qualifiers, stage_of(shaders), direction);
            }
        }
    }
    std::erase_if(result.blocks, [](const Block& block) { return block.name.starts_with("gl_"); });
    if (shaders.size() > 1) { // each shows only its own share of the stage's code
        const auto forget_use = [](Variable& variable) { variable.components.reset(); };
        std::ranges::for_each(result.variables, forget_use);
        for (Block& block : result.blocks) {
            std::ranges::for_each(block.members, forget_use);
        }
    }
    return result;
}

bool all_have_locations(const StageInterface& side) {
    const auto has_location = [](const Variable& variable) {
        return variable.qualifiers.location.has_value();
    };
    return std::ranges::all_of(side.variables, has_location) &&
           std::ranges::all_of(side.blocks, [&](const Block& block) {
               return block.qualifiers.location || has_location(block.members.front());
           });
}

bool is_passthrough(const Shader& shader) {
    return std::ranges::any_of(shader.blocks,
                               [](const Block& block) { return block.qualifiers.has("passthrough"); });
}

bool is_per_vertex(const Builtin& builtin) {
    return is_one_of(builtin.name, {"gl_Position", "gl_PointSize", "gl_ClipDistance", "gl_CullDistance"});
}

/// Both stages must redeclare gl_PerVertex identically, and it must have the members that the consumer reads.
std::optional<Mismatch> match_per_vertex(const StageInterface& outputs, const StageInterface& inputs) {
    const std::optional<Block>& out = outputs.per_vertex;
    const std::optional<Block>& in = inputs.per_vertex;
    const Shader& producer = *outputs.shader;
    const bool is_opengl = inputs.shader->is_opengl_glsl();
    if (is_opengl && in && out) {
        std::optional<Difference> difference =
            compare_members(in->members, out->members, in->at, out->at, StructNames::MayDiffer);
        return difference ? std::optional(mismatch_of(std::move(*difference), *in, producer)) : std::nullopt;
    }
    const Builtin* first_read = nullptr;
    for (const Builtin& builtin : inputs.shader->builtins) {
        if (!is_per_vertex(builtin) || builtin.access == Access::Write) {
            continue;
        }
        first_read = first_read == nullptr ? &builtin : first_read;
        if (out && std::ranges::find(out->members, builtin.name, &Variable::name) == out->members.end()) {
            return mismatch_of({diff::NoPerVertexOutput{}, builtin.at, out->at, builtin.name}, out->name,
                               producer);
        }
    }
    // GLSL 4.60, section 7.1.6: all stages that use the block must redeclare it, or none.
    const auto written = std::ranges::find_if(producer.builtins, is_per_vertex);
    if (!is_opengl || first_read == nullptr || written == producer.builtins.end()) {
        return std::nullopt;
    }
    if (in) {
        return mismatch_of({diff::Redeclaration{Side::Here}, in->at, written->at}, in->name, producer);
    }
    if (out) {
        return mismatch_of({diff::Redeclaration{Side::There}, first_read->at, out->at}, out->name, producer);
    }
    return std::nullopt;
}

} // namespace

bool can_follow(Stage earlier, Stage later) {
    switch (later) {
    case Stage::TessControl: return earlier == Stage::Vertex;
    case Stage::TessEvaluation: return earlier == Stage::Vertex || earlier == Stage::TessControl;
    case Stage::Geometry: return earlier == Stage::Vertex || earlier == Stage::TessEvaluation;
    case Stage::Fragment:
        return earlier == Stage::Vertex || earlier == Stage::TessEvaluation || earlier == Stage::Geometry ||
               earlier == Stage::Mesh;
    default: return false;
    }
}

std::vector<AdjacentStages> adjacent_stages(const Stages& stages) {
    std::map<Stage, Stages> by_stage;
    for (const Shader* const shader : stages) {
        by_stage[shader->stage.value_or(Stage::Vertex)].push_back(shader);
    }
    std::vector<AdjacentStages> pairs;
    const Stages* previous = nullptr;
    for (const auto& [stage, shaders] : by_stage) {
        if (previous != nullptr && can_follow(stage_of(*previous), stage) &&
            !is_passthrough(*previous->front())) {
            pairs.push_back({*previous, shaders});
        }
        previous = &shaders;
    }
    return pairs;
}

Mismatches compare_interfaces(const Stages& stages, Grouping grouping) {
    int version = 0; // a program follows the rules of its highest version
    for (const Shader* const shader : stages) {
        version = std::max(version, shader->version.value_or(Version{450}).number);
    }
    Mismatches mismatches = compare_payloads(stages, grouping);
    for (const AdjacentStages& pair : adjacent_stages(stages)) {
        const StageInterface outputs = interface_of(pair.producer, Storage::Out);
        const StageInterface inputs = interface_of(pair.consumer, Storage::In);
        if (!inputs.shader->is_opengl_glsl() && all_have_locations(inputs) && all_have_locations(outputs)) {
            match_by_location(outputs, inputs, mismatches);
        } else {
            match_by_name(outputs, inputs, version, mismatches);
        }
        if (inputs.shader->container == Container::SokolSection && !has_error(mismatches)) {
            match_by_slot(outputs, inputs, mismatches);
        }
        if (stage_of(pair.consumer) == Stage::Fragment) {
            continue;
        }
        if (std::optional<Mismatch> mismatch = match_per_vertex(outputs, inputs)) {
            mismatches.push_back(std::move(*mismatch));
        }
    }
    return mismatches;
}

} // namespace glslinspect::link
