#include "link/across_programs.hpp"

#include "model/member_index.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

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

enum class Lengths { Omitted, Included };

/// The paths and offsets of a block's fields as one text, which lets a map find the blocks worth comparing.
std::string placement_of(const Block& block, Lengths lengths) {
    std::string text;
    for (const FieldRow& row : flatten(block.computed().members)) {
        text += fmt::format("{}@{}", row.path, row->offset);
        for (std::size_t d = 0; lengths == Lengths::Included && d < row->array.size(); ++d) {
            text += fmt::format("[{}]", row->array[d]);
        }
        text += ';';
    }
    return text;
}

/// The declarations that are expected to have one layout.
class Variants {
public:
    void add(Declaration declaration) {
        std::vector<std::size_t>& similar =
            by_placement_[placement_of(*declaration.block, Lengths::Included)];
        for (const std::size_t i : similar) {
            const Block& known = *all_[i].front().block;
            if (known.packing == declaration.block->packing &&
                known.computed().members == declaration.block->computed().members) {
                all_[i].push_back(declaration);
                return;
            }
        }
        similar.push_back(all_.size());
        all_.push_back({declaration});
    }

    [[nodiscard]] const std::vector<Variant>& all() const { return all_; }

private:
    std::vector<Variant> all_;
    std::map<std::string, std::vector<std::size_t>> by_placement_;
};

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

/// An implicit length agrees with any other, and so does that of a runtime array.
Lengths telling_lengths(const std::vector<Variant>& variants) {
    std::map<std::string, bool> is_open;
    for (const Variant& variant : variants) {
        const Block& block = *variant.front().block;
        MemberIndex members(block.members);
        for (const FieldRow& row : flatten(block.computed().members)) {
            const Type& type = members.at_path(row.path).type;
            const bool is_runtime = type.is_runtime_array();
            if (has_array_sized(type, Sizing::Implicit) ||
                is_open.try_emplace(row.path, is_runtime).first->second != is_runtime) {
                return Lengths::Omitted;
            }
        }
    }
    return Lengths::Included;
}

/// The variant that the most declarations agree with.
const Variant& majority_of(const std::vector<Variant>& variants, Relation relation) {
    const Lengths lengths = telling_lengths(variants);
    std::multimap<std::string, std::size_t> by_placement;
    for (std::size_t i = 0; i < variants.size(); ++i) {
        by_placement.emplace(placement_of(*variants[i].front().block, lengths), i);
    }
    // A variant can agree only with those that start with the same fields.
    std::vector<std::size_t> agreeing(variants.size());
    for (const auto& [placement, i] : by_placement) {
        for (auto reference = by_placement.lower_bound(placement);
             reference != by_placement.end() && reference->first.starts_with(placement); ++reference) {
            if (!compare_layouts(*variants[i].front().block, *variants[reference->second].front().block,
                                 relation)) {
                agreeing[reference->second] += variants[i].size();
            }
        }
    }
    return variants[std::ranges::max_element(agreeing) - agreeing.begin()];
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

    Mismatches mismatches;

private:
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

/// Whether `grown` is `other` with one more member, which moves some of the rest.
bool has_gained_member(const Block& grown, const Block& other) {
    const auto is_same = [](const Variable& a, const Variable& b) {
        return a.name == b.name && !compare_types(a, b, StructNames::MayDiffer);
    };
    const auto [added, rest] = std::ranges::mismatch(grown.members, other.members, is_same);
    return std::equal(added + 1, grown.members.end(), rest, other.members.end(), is_same) &&
           compare_offsets(grown, other);
}

/// Other members may mean another buffer. So the binding has to agree too, and to have only these two blocks.
template <class Key>
Mismatches compare_grown_copies(const std::map<Key, Variants>& groups, const Programs& programs) {
    constexpr std::size_t min_shared_members = 3;
    std::map<std::tuple<std::string, Storage, std::uint32_t, bool>, std::vector<const Variant*>> by_binding;
    for (const auto& [key, variants] : groups) {
        for (const Variant& variant : variants.all()) {
            const auto& [shader, block] = variant.front();
            if (const std::optional<std::uint32_t> binding = block->qualifiers.binding) {
                by_binding[{block->name, block->storage, *binding, shader->is_incidental}].push_back(
                    &variant);
            }
        }
    }
    VariantComparer comparer(programs, Relation::Copies);
    const auto members_of = [](const Variant* variant) { return variant->front().block->members.size(); };
    for (auto& [binding, copies] : by_binding) {
        std::ranges::sort(copies, {}, members_of);
        if (copies.size() == 2 && members_of(copies[0]) >= min_shared_members &&
            members_of(copies[1]) == members_of(copies[0]) + 1 &&
            has_gained_member(*copies[1]->front().block, *copies[0]->front().block)) {
            comparer.compare_variant(*copies[1], *copies[0]);
        }
    }
    return std::move(comparer.mismatches);
}

template <class Key>
Mismatches compare_groups(const std::map<Key, Variants>& groups, const Programs& programs,
                          Relation relation) {
    VariantComparer comparer(programs, relation);
    for (const auto& [key, variants] : groups) {
        comparer.compare(variants.all());
    }
    return std::move(comparer.mismatches);
}

} // namespace

Mismatches compare_common_blocks(const std::vector<Shader>& shaders, const Programs& programs,
                                 const std::vector<std::string>& common_blocks) {
    std::map<std::string, Variants> by_name;
    for (const Shader& shader : shaders) {
        for (const Block& block : shader.blocks) {
            if (block.in_memory() && contains(common_blocks, block.name)) {
                by_name[block.name].add({&shader, &block});
            }
        }
    }
    return compare_groups(by_name, programs, Relation::CommonBlock);
}

Mismatches compare_block_copies(const std::vector<Shader>& shaders, const Programs& programs,
                                const std::vector<std::string>& common_blocks) {
    // What a walk finds in literals may be unrelated, so it has no say in which copy is right.
    std::map<std::tuple<std::string, std::set<std::string>, bool>, Variants> by_name_and_members;
    for (const Shader& shader : shaders) {
        for (const Block& block : shader.blocks) {
            if (block.is_bound() && shader.is_opengl_glsl() && !contains(common_blocks, block.name)) {
                std::set<std::string> members;
                for (const FieldRow& field : flatten(block.computed().members)) {
                    members.insert(field.path);
                }
                by_name_and_members[{block.name, std::move(members), shader.is_incidental}].add(
                    {&shader, &block});
            }
        }
    }
    Mismatches mismatches = compare_groups(by_name_and_members, programs, Relation::Copies);
    append(mismatches, compare_grown_copies(by_name_and_members, programs));
    return mismatches;
}

} // namespace glslinspect::link
