#include "link/stage_interface.hpp"

#include <algorithm>

namespace glslinspect::link {
namespace {

std::optional<Slot> slot_of(const Qualifiers& qualifiers) {
    if (!qualifiers.location) {
        return std::nullopt;
    }
    return Slot{*qualifiers.location, qualifiers.component.value_or(0)};
}

/// For two variables or two blocks.
template <class Declaration>
std::optional<Difference> compare_slots(const Declaration& input, const Declaration& output) {
    const diff::Slots slots{{slot_of(input.qualifiers), slot_of(output.qualifiers)}};
    return slots.here == slots.there ? std::nullopt : std::optional(Difference{slots, input.at, output.at});
}

Interpolation interpolation_of(const Variable& variable) {
    const Interpolation written = variable.qualifiers.interpolation;
    return written == Interpolation::Unspecified ? Interpolation::Smooth : written;
}

class NameMatcher {
public:
    NameMatcher(const StageInterface& outputs, const Shader& consumer, int version)
        : outputs_(outputs), is_es_(consumer.is_es()), is_vulkan_(consumer.target == Target::Vulkan),
          version_(version) {}

    [[nodiscard]] std::optional<Difference> match(const Variable& input) const {
        const auto output = std::ranges::find_if(outputs_.variables, [&](const Variable& other) {
            return slot_of(other.qualifiers) == slot_of(input.qualifiers) &&
                   (input.qualifiers.location || other.name == input.name);
        });
        const auto same_name = std::ranges::find(outputs_.variables, input.name, &Variable::name);
        if (output != outputs_.variables.end()) {
            std::optional<Difference> found = compare_types(input, *output, StructNames::MayDiffer);
            found = found ? found : compare_qualifiers(input, *output, Scope::Global);
            found = found ? found
                          : compare_names(input, *output,
                                          same_name == outputs_.variables.end() ? nullptr : &*same_name);
            return found ? found : compare_use(input, *output);
        }
        if (is_in_output_block(input)) {
            return std::nullopt;
        }
        if (same_name != outputs_.variables.end()) {
            return missing_output(compare_slots(input, *same_name), input.used == true);
        }
        return missing_output(
            Difference{diff::NoOutput{input.type, slot_of(input.qualifiers)}, input.at, outputs_.main()},
            input.used == true);
    }

    [[nodiscard]] std::optional<Difference> match(const Block& input) const {
        auto output = std::ranges::find(outputs_.blocks, input.name, &Block::name);
        if (output == outputs_.blocks.end() && input.qualifiers.location) {
            output = std::ranges::find(outputs_.blocks, input.qualifiers.location,
                                       [](const Block& block) { return block.qualifiers.location; });
        }
        if (output != outputs_.blocks.end()) {
            return compare_blocks(input, *output);
        }
        diff::NoOutputBlock missing;
        for (const Block& block : outputs_.blocks) {
            missing.output_blocks.emplace_back(block.name, block.at);
        }
        return missing_output(
            Difference{std::move(missing), input.at, outputs_.main()},
            std::ranges::any_of(input.members, [](const Variable& member) { return member.used == true; }));
    }

private:
    enum class Scope { Global, Block };

    /// Only Vulkan wants an output for an input that is not read.
    [[nodiscard]] std::optional<Difference> missing_output(std::optional<Difference> difference,
                                                           bool is_read) const {
        if (difference && !is_read) {
            difference->severity = Severity::Warning;
        }
        return is_read || is_vulkan_ ? difference : std::nullopt;
    }

    /// A difference is an error if both the specification and Mesa reject it, and a warning if only one does.
    [[nodiscard]] std::optional<Difference> compare_qualifiers(const Variable& input, const Variable& output,
                                                               Scope scope) const {
        if (is_vulkan_) {
            return std::nullopt;
        }
        const diff::Interpolations interpolations{{interpolation_of(input), interpolation_of(output)}};
        if (interpolations.here != interpolations.there && version_ < 440) {
            return Difference{interpolations, input.at, output.at};
        }
        struct MustMatch {
            std::string_view keyword;
            bool in_specification;
            bool in_mesa;
        };
        const bool in_block = scope == Scope::Block;
        const bool auxiliaries_match = version_ < (is_es_ ? 310 : 430);
        const bool invariance_matches = version_ < (is_es_ ? 300 : 420);
        for (const MustMatch& rule :
             {MustMatch{"patch", true, true},
              MustMatch{"centroid", auxiliaries_match && !is_es_, in_block && (!is_es_ || auxiliaries_match)},
              MustMatch{"sample", auxiliaries_match, !in_block || !is_es_},
              MustMatch{"invariant", invariance_matches, invariance_matches && !in_block}}) {
            const bool is_on_input = input.qualifiers.has(rule.keyword);
            if (is_on_input != output.qualifiers.has(rule.keyword) &&
                (rule.in_specification || rule.in_mesa)) {
                return Difference{diff::ExtraQualifier{is_on_input ? Side::Here : Side::There, rule.keyword},
                                  input.at, output.at, "",
                                  rule.in_specification && rule.in_mesa ? Severity::Error
                                                                        : Severity::Warning};
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Difference> compare_blocks(const Block& input, const Block& output) const {
        if (std::optional<Difference> members =
                compare_members(input.members, output.members, input.at, output.at, StructNames::MayDiffer)) {
            return members;
        }
        if (const diff::BlockArrays arrays{{lengths_of(input.array), lengths_of(output.array)}};
            arrays.here != arrays.there) {
            return Difference{arrays, input.at, output.at};
        }
        if (std::optional<Difference> slots = compare_slots(input, output)) {
            return slots;
        }
        std::optional<Difference> unwritten;
        for (std::size_t i = 0; i < input.members.size(); ++i) {
            std::optional<Difference> difference = compare_slots(input.members[i], output.members[i]);
            if (!difference) {
                difference = compare_qualifiers(input.members[i], output.members[i], Scope::Block);
            }
            if (difference) {
                difference->member = input.members[i].name;
                return difference;
            }
            if (std::optional<Difference> use = compare_use(input.members[i], output.members[i]);
                use && !unwritten) {
                use->member = input.members[i].name;
                unwritten = std::move(use);
            }
        }
        return unwritten;
    }

    /// Drivers link an input variable with a block member at the same location.
    [[nodiscard]] bool is_in_output_block(const Variable& input) const {
        return input.qualifiers.location && std::ranges::any_of(outputs_.blocks, [&](const Block& block) {
                   return (block.qualifiers.location &&
                           *block.qualifiers.location <= *input.qualifiers.location &&
                           *input.qualifiers.location < *block.qualifiers.location + block.members.size()) ||
                          std::ranges::any_of(block.members, [&](const Variable& member) {
                              return member.qualifiers.location == input.qualifiers.location;
                          });
               });
    }

    const StageInterface& outputs_;
    bool is_es_;
    bool is_vulkan_;
    int version_;
};

} // namespace

void match_by_name(const StageInterface& outputs, const StageInterface& inputs, int version,
                   Mismatches& mismatches) {
    const NameMatcher matcher(outputs, *inputs.shader, version);
    for (const Variable& input : inputs.variables) {
        if (std::optional<Difference> difference = matcher.match(input)) {
            mismatches.push_back(mismatch_of(std::move(*difference), input.name, *outputs.shader));
            mismatches.back().is_unread = input.used == false;
        }
    }
    for (const Block& input : inputs.blocks) {
        if (std::optional<Difference> difference = matcher.match(input)) {
            mismatches.push_back(mismatch_of(std::move(*difference), input, *outputs.shader));
        }
    }
}

} // namespace glslinspect::link
