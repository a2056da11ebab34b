#include "link/across_programs.hpp"

#include "util/text.hpp"

#include <map>
#include <set>

namespace glslinspect::link {
namespace {

/// Why declarations are expected to have one layout.
enum class Relation { CommonBlock, Copies };

struct Declaration {
    const Shader* shader = nullptr;
    const Block* block = nullptr;
};

/// Declarations of a block that have the same layout.
using Variant = std::vector<Declaration>;

void add_to_variants(std::vector<Variant>& variants, Declaration declaration) {
    const auto same = std::ranges::find_if(variants, [&](const Variant& variant) {
        const Block& known = *variant.front().block;
        return known.packing == declaration.block->packing &&
               known.computed().members == declaration.block->computed().members;
    });
    (same == variants.end() ? variants.emplace_back() : *same).push_back(declaration);
}

std::optional<Difference> compare_layouts(const Block& here, const Block& there, Relation relation) {
    std::vector<Variable> expected = there.members;
    if (relation == Relation::CommonBlock && here.members.size() < expected.size()) {
        expected.resize(here.members.size());
    }
    std::optional<Difference> members =
        compare_members(here.members, expected, here.at, there.at, StructNames::MayDiffer);
    std::optional<Difference> offsets = compare_offsets(here, there);
    // A changed type explains the offsets that follow. For a changed order, the offsets are more useful.
    if (members && (!offsets || !members->member.empty())) {
        return members;
    }
    if (!offsets && here.packing != there.packing &&
        !(is_portable(here.packing) && is_portable(there.packing))) {
        return Difference{diff::Packings{{here.packing, there.packing}}, here.at, there.at};
    }
    return offsets;
}

/// The variant that the most declarations agree with.
const Variant& majority_of(const std::vector<Variant>& variants, Relation relation) {
    return *std::ranges::max_element(variants, {}, [&](const Variant& reference) {
        std::size_t agreeing = 0;
        for (const Variant& variant : variants) {
            agreeing += compare_layouts(*variant.front().block, *reference.front().block, relation)
                            ? 0
                            : variant.size();
        }
        return agreeing;
    });
}

class VariantComparer {
public:
    VariantComparer(const Programs& programs, Relation relation) : relation_(relation) {
        for (const LinkedProgram& linked : programs.accepted) {
            for (const Shader* const shader : linked.result.stages) {
                linked_with_[shader].insert(linked.result.stages.begin(), linked.result.stages.end());
            }
            for (const Mismatch& mismatch : linked.result.definitions) {
                if (mismatch.severity == Severity::Error) {
                    blocks_with_errors_.insert(mismatch.block);
                }
            }
        }
    }

    void compare(const std::vector<Variant>& variants) {
        if (variants.size() < 2) {
            return;
        }
        const Variant& majority = majority_of(variants, relation_);
        for (const Variant& variant : variants) {
            compare_variant(variant, majority);
        }
    }

    Mismatches mismatches;

private:
    void compare_variant(const Variant& variant, const Variant& majority) {
        const Declaration& other = majority.front();
        std::set<std::string> files;
        for (const Declaration& declaration : variant) {
            const Block& block = *declaration.block;
            std::optional<Difference> difference = compare_layouts(block, *other.block, relation_);
            if (!difference || is_exempt(declaration, majority) || !files.insert(block.at.file).second) {
                continue;
            }
            mismatches.push_back(mismatch_of(std::move(*difference), block, *other.shader));
            mismatches.back().other =
                other.block->at.file == block.at.file ? other.shader->path : other.block->at.file;
            if (relation_ == Relation::Copies) {
                return;
            }
            blocks_with_errors_.insert(block.name);
        }
    }

    /// The stages of one program were compared when it was linked, and define sets are meant to differ.
    [[nodiscard]] bool is_exempt(const Declaration& declaration, const Variant& majority) const {
        const bool was_reported = blocks_with_errors_.contains(declaration.block->name);
        return std::ranges::any_of(majority, [&](const Declaration& other) {
            return (was_reported && are_linked(declaration.shader, other.shader)) ||
                   (relation_ == Relation::Copies && declaration.shader->defines != other.shader->defines);
        });
    }

    [[nodiscard]] bool are_linked(const Shader* a, const Shader* b) const {
        const auto partners = linked_with_.find(a);
        return partners != linked_with_.end() && partners->second.contains(b);
    }

    Relation relation_;
    std::set<std::string> blocks_with_errors_;
    std::map<const Shader*, std::set<const Shader*>> linked_with_;
};

template <class Key>
Mismatches compare_groups(const std::map<Key, std::vector<Variant>>& groups, const Programs& programs,
                          Relation relation) {
    VariantComparer comparer(programs, relation);
    for (const auto& [key, variants] : groups) {
        comparer.compare(variants);
    }
    return std::move(comparer.mismatches);
}

} // namespace

Mismatches compare_common_blocks(const std::vector<Shader>& shaders, const Programs& programs,
                                 const std::vector<std::string>& common_blocks) {
    std::map<std::string, std::vector<Variant>> by_name;
    for (const Shader& shader : shaders) {
        for (const Block& block : shader.blocks) {
            if (block.in_memory() && contains(common_blocks, block.name)) {
                add_to_variants(by_name[block.name], {&shader, &block});
            }
        }
    }
    return compare_groups(by_name, programs, Relation::CommonBlock);
}

Mismatches compare_block_copies(const std::vector<Shader>& shaders, const Programs& programs,
                                const std::vector<std::string>& common_blocks) {
    // What a walk finds in literals may be unrelated, so it has no say in which copy is right.
    std::map<std::tuple<std::string, std::set<std::string>, bool>, std::vector<Variant>> by_name_and_members;
    for (const Shader& shader : shaders) {
        for (const Block& block : shader.blocks) {
            if (block.is_bound() && shader.is_opengl_glsl() && !contains(common_blocks, block.name)) {
                std::set<std::string> members;
                for (const FieldRow& field : flatten(block.computed().members)) {
                    members.insert(field.path);
                }
                add_to_variants(by_name_and_members[{block.name, std::move(members), shader.is_incidental}],
                                {&shader, &block});
            }
        }
    }
    return compare_groups(by_name_and_members, programs, Relation::Copies);
}

} // namespace glslinspect::link
