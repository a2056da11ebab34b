#include "link/stage_interface.hpp"

#include <algorithm>
#include <map>

namespace glslinspect::link {
namespace {

/// Far above any device's limit. It bounds the work for a huge array.
constexpr std::uint32_t max_locations = 4096;

/// A variable or a block member, and the 32-bit components that it occupies.
struct LocatedVariable {
    std::string name;
    const Variable* variable = nullptr;
    const Block* block = nullptr;
    std::map<std::uint32_t, Scalar> components; ///< by location * 4 + component

    [[nodiscard]] std::uint32_t location() const {
        return components.empty() ? 0 : components.begin()->first / 4;
    }
    [[nodiscard]] bool has(std::string_view keyword) const {
        return variable->qualifiers.has(keyword) || (block != nullptr && block->qualifiers.has(keyword));
    }
    [[nodiscard]] bool is_patch() const { return has("patch"); }
    [[nodiscard]] InterfaceType type() const { return {variable->type, is_patch()}; }
};

std::uint64_t element_count(const std::vector<Dimension>& array) {
    std::uint64_t count = 1;
    for (const Dimension& dimension : array) {
        count = std::min<std::uint64_t>(count * std::max<std::uint64_t>(dimension.length, 1), max_locations);
    }
    return count;
}

/// Advances `location` past the type.
void assign_components(const Type& type, std::uint32_t component, std::uint32_t& location,
                       LocatedVariable& located) {
    for (std::uint64_t i = element_count(type.array) * type.columns; i > 0 && location < max_locations; --i) {
        for (const Variable& member : type.members) {
            assign_components(member.type, 0, location, located);
        }
        if (!type.is_struct()) {
            const std::uint32_t count = type.rows * (byte_width(type.scalar) == 8 ? 2 : 1);
            for (std::uint32_t c = component; c < component + count; ++c) {
                located.components[location * 4 + c] = type.scalar;
            }
            location += (component + count + 3) / 4;
        }
    }
}

std::vector<LocatedVariable> located_variables(const StageInterface& side) {
    std::vector<LocatedVariable> variables;
    std::uint32_t next = 0;
    const auto add = [&](const Variable& variable, const Block* block) {
        next = variable.qualifiers.location.value_or(next);
        LocatedVariable& located = variables.emplace_back(LocatedVariable{
            block == nullptr ? variable.name : block->name + '.' + variable.name, &variable, block});
        assign_components(variable.type, variable.qualifiers.component.value_or(0), next, located);
    };
    for (const Variable& variable : side.variables) {
        add(variable, nullptr);
    }
    for (const Block& block : side.blocks) {
        next = block.qualifiers.location.value_or(0);
        for (std::uint64_t i = element_count(block.array); i > 0; --i) {
            for (const Variable& member : block.members) {
                add(member, &block);
            }
        }
    }
    return variables;
}

Mismatch mismatch_for(Difference difference, const LocatedVariable& input, const StageInterface& producer) {
    Mismatch result = mismatch_of(std::move(difference), input.name, *producer.shader);
    if (input.block != nullptr) {
        result.block = input.block->name;
        result.block_at = input.block->at;
    }
    return result;
}

/// The output that has the input's first component, or null.
const LocatedVariable* output_for(const LocatedVariable& input, const std::vector<LocatedVariable>& outputs) {
    const auto output = std::ranges::find_if(outputs, [&](const LocatedVariable& one) {
        return !input.components.empty() && one.components.contains(input.components.begin()->first) &&
               one.is_patch() == input.is_patch();
    });
    return output == outputs.end() ? nullptr : &*output;
}

/// Says which output the input reads instead of the one with its name.
diff::OtherOutput other_output(const LocatedVariable& input, const LocatedVariable& output,
                               const std::vector<LocatedVariable>& outputs) {
    const auto namesake = std::ranges::find(outputs, input.name, &LocatedVariable::name);
    return {output.name, input.location(),
            namesake == outputs.end() ? std::nullopt : std::optional(namesake->location())};
}

/// Explains why no output supplies `component` of `input`.
Mismatch missing_output(const LocatedVariable& input, std::uint32_t component,
                        const std::vector<LocatedVariable>& outputs, const StageInterface& producer) {
    const auto mismatch = [&](Difference::Detail detail, const Location& other_at) {
        return mismatch_for({std::move(detail), input.variable->at, other_at}, input, producer);
    };
    const auto overlapping = std::ranges::find_if(outputs, [&](const LocatedVariable& output) {
        return output.components.contains(component) ||
               output.components.contains(input.components.begin()->first);
    });
    if (overlapping != outputs.end()) {
        return mismatch(diff::TypesAtLocation{{input.type(), overlapping->type()}, input.location()},
                        overlapping->variable->at);
    }
    const auto same_name = std::ranges::find(outputs, input.name, &LocatedVariable::name);
    if (same_name != outputs.end() && same_name->location() != input.location()) {
        return mismatch(diff::Slots{{Slot{input.location()}, Slot{same_name->location()}}},
                        same_name->variable->at);
    }
    return mismatch(diff::NoOutputAtSlot{{component / 4, component % 4}}, producer.main());
}

/// Under Vulkan every input needs an output, but drivers tolerate one that is not read.
std::optional<Mismatch> lacking_output(Mismatch mismatch, const Variable& input, const Shader& consumer) {
    mismatch.is_unread = input.used == false;
    if (!input.used.value_or(input.at.line == 0)) {
        if (consumer.target != Target::Vulkan && mismatch.is<diff::NoOutputAtSlot>()) {
            return std::nullopt;
        }
        mismatch.severity = Severity::Warning;
    }
    return mismatch;
}

/// Drivers supply each component whatever the types are, so this is only a warning.
std::optional<Difference> compare_shapes(const LocatedVariable& input, const LocatedVariable& output,
                                         const Shader& consumer) {
    const Type& here = input.variable->type;
    const Type& there = output.variable->type;
    const bool is_same = input.components == output.components && here.is_struct() == there.is_struct() &&
                         here.columns == there.columns && here.array.size() == there.array.size();
    const auto is_vector = [](const Type& type) {
        return !type.is_struct() && !type.is_matrix() && type.array.empty();
    };
    const bool is_wider_vector = is_vector(here) && is_vector(there) && there.rows > here.rows &&
                                 input.components.begin()->first == output.components.begin()->first;
    const bool lacks_maintenance4 =
        consumer.environment >= Environment::Vulkan10 && consumer.environment < Environment::Vulkan13;
    if (is_same || consumer.target != Target::Vulkan || (is_wider_vector && !lacks_maintenance4)) {
        return std::nullopt;
    }
    return Difference{diff::Shapes{{{input.type(), output.type()}, input.location()}, is_wider_vector},
                      input.variable->at, output.variable->at, "", Severity::Warning};
}

/// For an input whose components all have an output.
std::optional<Difference> compare_supplied(const LocatedVariable& input,
                                           const std::vector<LocatedVariable>& outputs,
                                           const Shader& consumer) {
    const LocatedVariable* const output = output_for(input, outputs);
    if (output == nullptr) {
        return std::nullopt;
    }
    if (constexpr std::string_view keyword = "perprimitive"; output->has(keyword) != input.has(keyword)) {
        return Difference{diff::ExtraQualifier{input.has(keyword) ? Side::Here : Side::There, keyword},
                          input.variable->at, output->variable->at, "",
                          input.variable->used == true ? Severity::Error : Severity::Warning};
    }
    const auto namesake = std::ranges::find(outputs, input.name, &LocatedVariable::name);
    if (std::optional<Difference> names = compare_names(
            *input.variable, *output->variable, namesake == outputs.end() ? nullptr : namesake->variable)) {
        names->detail = other_output(input, *output, outputs);
        return names;
    }
    std::optional<Difference> shapes = compare_shapes(input, *output, consumer);
    const bool start_together = input.components.begin()->first == output->components.begin()->first;
    return shapes || !start_together ? shapes : compare_use(*input.variable, *output->variable);
}

} // namespace

void match_by_location(const StageInterface& outputs, const StageInterface& inputs, Mismatches& mismatches) {
    const std::vector<LocatedVariable> sources = located_variables(outputs);
    std::map<std::pair<std::uint32_t, bool>, Scalar> supplied; // by component and by whether it is per patch
    for (const LocatedVariable& output : sources) {
        for (const auto& [component, scalar] : output.components) {
            supplied[{component, output.is_patch()}] = scalar;
        }
    }
    const Block* reported = nullptr;
    for (const LocatedVariable& input : located_variables(inputs)) {
        const auto missing = std::ranges::find_if(input.components, [&](const auto& wanted) {
            const auto found = supplied.find({wanted.first, input.is_patch()});
            return found == supplied.end() || found->second != wanted.second;
        });
        std::optional<Mismatch> found;
        if (missing != input.components.end()) {
            found = lacking_output(missing_output(input, missing->first, sources, outputs), *input.variable,
                                   *inputs.shader);
        } else if (std::optional<Difference> difference = compare_supplied(input, sources, *inputs.shader)) {
            found = mismatch_for(std::move(*difference), input, outputs);
        }
        if (!found) {
            continue;
        }
        Mismatch& mismatch = *found;
        // A block's first wrong member shifts all later ones, so a block has one mismatch.
        if (input.block == nullptr || input.block != reported) {
            mismatches.push_back(std::move(mismatch));
        } else if (mismatch.severity > mismatches.back().severity) {
            mismatches.back() = std::move(mismatch);
        }
        reported = input.block;
    }
}

void match_by_slot(const StageInterface& outputs, const StageInterface& inputs, Mismatches& mismatches) {
    const std::vector<LocatedVariable> sources = located_variables(outputs);
    for (const LocatedVariable& input : located_variables(inputs)) {
        const LocatedVariable* const output = output_for(input, sources);
        if (output != nullptr && input.block == nullptr && output->name != input.name) {
            std::erase_if(mismatches, [&](const Mismatch& known) { return known.at == input.variable->at; });
            mismatches.push_back(
                mismatch_for({other_output(input, *output, sources), input.variable->at, output->variable->at,
                              "", input.variable->used == true ? Severity::Error : Severity::Warning},
                             input, outputs));
            return; // the later ones only move with it
        }
    }
}

} // namespace glslinspect::link
