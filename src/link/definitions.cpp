// Compares the blocks and uniforms that several stages of a program declare.
#include "link/link.hpp"

#include "model/member_index.hpp"

#include <algorithm>
#include <map>

namespace glslinspect::link {
namespace {

/// Runs `compare(earlier, later, found)` on every pair of shaders.
template <class Compare>
Mismatches compare_pairs(const Stages& stages, Compare compare) {
    Mismatches found;
    for (std::size_t later = 1; later < stages.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier) {
            compare(*stages[earlier], *stages[later], found);
        }
    }
    return found;
}

const Block* find_same_block(const Shader& shader, const Block& block) {
    return block.is_bound() ? shader.find_block(block.name, block.storage) : nullptr;
}

/// GLSL 4.60, section 4.3.9.
std::optional<Difference> compare_opengl_blocks(const Block& here, const Block& there) {
    if (std::optional<Difference> members =
            compare_members(here.members, there.members, here.at, there.at, StructNames::MustMatch)) {
        return members;
    }
    if (here.packing != there.packing) {
        return Difference{diff::Packings{{here.packing, there.packing}}, here.at, there.at};
    }
    const auto is_implicit = [](const Variable& member) {
        return has_array_sized(member.type, Sizing::Implicit);
    };
    const bool is_sized_by_linker =
        std::ranges::any_of(here.members, is_implicit) || std::ranges::any_of(there.members, is_implicit);
    if (std::optional<Difference> offsets =
            is_sized_by_linker ? std::nullopt : compare_offsets(here, there)) {
        return offsets;
    }
    const auto instance = [](const Block& block) {
        return Instance{!block.instance.empty() || !block.array.empty(), lengths_of(block.array)};
    };
    if (instance(here) != instance(there)) {
        return Difference{diff::Instances{{instance(here), instance(there)}}, here.at, there.at};
    }
    const diff::Bindings bindings{{here.qualifiers.binding, there.qualifiers.binding}};
    if (bindings.here.value_or(0) != bindings.there.value_or(0)) {
        // The specification lets one stage omit the binding, but Mesa does not.
        return Difference{bindings, here.at, there.at, "",
                          bindings.here && bindings.there ? Severity::Error : Severity::Warning};
    }
    return std::nullopt;
}

std::optional<Difference> compare_uniforms(const Variable& here, const Variable& there) {
    if (std::optional<Difference> types = compare_types(here, there, StructNames::MustMatch)) {
        return types;
    }
    const diff::Bindings bindings{{here.qualifiers.binding, there.qualifiers.binding}};
    if (bindings.here && bindings.there && bindings.here != bindings.there) {
        return Difference{bindings, here.at, there.at};
    }
    return std::nullopt;
}

/// A uniform, or a member of a block without an instance name. A program has one scope for all of them.
struct GlobalName {
    const Variable* variable = nullptr;
    std::optional<std::string> block;
};

std::vector<GlobalName> global_names(const Shader& shader) {
    std::vector<GlobalName> names;
    names.reserve(shader.uniforms.size());
    for (const Variable& uniform : shader.uniforms) {
        names.push_back({&uniform});
    }
    for (const Block& block : shader.blocks) {
        if (block.is_bound() && block.instance.empty()) {
            for (const Variable& member : block.members) {
                names.push_back({&member, block.name});
            }
        }
    }
    return names;
}

/// Returns only the first mismatch, because a renamed block would cause one per member.
std::optional<Mismatch> compare_global_names(const Shader& earlier, const Shader& later) {
    const std::vector<GlobalName> others = global_names(earlier);
    std::unordered_map<std::string_view, std::vector<const GlobalName*>> by_name;
    std::map<std::optional<std::uint32_t>, std::vector<const GlobalName*>> by_location;
    for (const GlobalName& other : others) {
        by_name[other.variable->name].push_back(&other);
        if (other.variable->qualifiers.location) {
            by_location[other.variable->qualifiers.location].push_back(&other);
        }
    }
    for (const GlobalName& own : global_names(later)) {
        std::vector<const GlobalName*> related;
        std::ranges::merge(by_name[own.variable->name], by_location[own.variable->qualifiers.location],
                           std::back_inserter(related));
        for (const GlobalName* const candidate : related) {
            const GlobalName& other = *candidate;
            const Variable& here = *own.variable;
            const Variable& there = *other.variable;
            const std::optional<std::uint32_t>& location = here.qualifiers.location;
            const std::optional<std::uint32_t>& other_location = there.qualifiers.location;
            const bool is_same_name = here.name == there.name;
            if (is_same_name && own.block != other.block) {
                return mismatch_of({diff::Owners{{own.block, other.block}}, here.at, there.at}, here.name,
                                   earlier);
            }
            if (location && other_location && is_same_name != (location == other_location)) {
                return mismatch_of(
                    {diff::UniformLocations{{*location, *other_location}, there.name}, here.at, there.at},
                    here.name, earlier);
            }
        }
    }
    return std::nullopt;
}

void compare_opengl_pair(const Shader& earlier, const Shader& later, Mismatches& found) {
    if (std::optional<Mismatch> mismatch = compare_global_names(earlier, later)) {
        found.push_back(std::move(*mismatch));
    }
    for (const Block& block : later.blocks) {
        const Block* const other = find_same_block(earlier, block);
        if (std::optional<Difference> difference =
                other ? compare_opengl_blocks(block, *other) : std::nullopt) {
            found.push_back(mismatch_of(std::move(*difference), block, earlier));
        }
    }
    const MemberIndex uniforms(earlier.uniforms);
    for (const Variable& uniform : later.uniforms) {
        const Variable* const other = uniforms.find(uniform.name);
        if (std::optional<Difference> difference = other ? compare_uniforms(uniform, *other) : std::nullopt) {
            found.push_back(mismatch_of(std::move(*difference), uniform.name, earlier));
        }
    }
}

/// SPIR-V for OpenGL can have uniforms outside blocks, which match by location.
void compare_located_uniforms(const Shader& earlier, const Shader& later, Mismatches& found) {
    for (const Variable& uniform : later.uniforms) {
        const auto other = std::ranges::find_if(earlier.uniforms, [&](const Variable& one) {
            return one.qualifiers.location && one.qualifiers.location == uniform.qualifiers.location;
        });
        // The members of structs may have lost their names.
        if (other == earlier.uniforms.end() || (uniform.type.is_struct() && other->type.is_struct())) {
            continue;
        }
        if (std::optional<Difference> difference = compare_types(uniform, *other, StructNames::MayDiffer)) {
            found.push_back(mismatch_of(std::move(*difference), uniform.name, earlier));
        }
    }
}

void compare_vulkan_pair(const Shader& earlier, const Shader& later, Mismatches& found) {
    compare_located_uniforms(earlier, later, found);
    for (const Block& block : later.blocks) {
        const auto is_same_buffer = [&](const Block& other) { return share_a_buffer(block, other); };
        // Several blocks at one binding, or an array of buffers, alias on purpose. Only names can pair them.
        const bool is_aliased = !block.array.empty() ||
                                std::ranges::count_if(earlier.blocks, is_same_buffer) > 1 ||
                                std::ranges::count_if(later.blocks, is_same_buffer) > 1;
        for (const Block& other : earlier.blocks) {
            if (!is_same_buffer(other) || (is_aliased && other.name != block.name)) {
                continue;
            }
            if (std::optional<Difference> difference = compare_buffer_views(block, other)) {
                found.push_back(mismatch_of(std::move(*difference), block, earlier));
            }
        }
    }
}

/// Skips struct members that only one side has, which `compare_definitions` reports.
std::optional<Difference> compare_precision(const Variable& here, const Variable& there,
                                            const std::string& path) {
    const diff::Precisions precisions{{here.qualifiers.precision, there.qualifiers.precision}};
    if (precisions.here != precisions.there && precisions.here != Precision::None &&
        precisions.there != Precision::None) {
        return Difference{precisions, here.at, there.at, path};
    }
    const MemberIndex others(there.type.members);
    for (const Variable& member : here.type.members) {
        if (const Variable* const other = others.find(member.name)) {
            if (std::optional<Difference> inner = compare_precision(
                    member, *other, path.empty() ? member.name : path + '.' + member.name)) {
                return inner;
            }
        }
    }
    return std::nullopt;
}

/// Mesa fails to link only if the difference is inside a struct, so such a difference is returned first.
std::optional<Difference> compare_block_precision(const Block& here, const Block& there) {
    std::optional<Difference> warning;
    const MemberIndex others(there.members);
    for (const Variable& member : here.members) {
        const Variable* const other = others.find(member.name);
        std::optional<Difference> difference =
            other ? compare_precision(member, *other, member.name) : std::nullopt;
        if (difference && member.type.is_struct()) {
            return difference;
        }
        if (difference && !warning) {
            difference->severity = Severity::Warning;
            warning = std::move(difference);
        }
    }
    return warning;
}

void compare_es_pair(const Shader& earlier, const Shader& later, Mismatches& found) {
    if (!earlier.is_es() || !later.is_es() || later.target != Target::OpenGL) {
        return;
    }
    const MemberIndex uniforms(earlier.uniforms);
    for (const Variable& uniform : later.uniforms) {
        const Variable* const other = uniforms.find(uniform.name);
        if (std::optional<Difference> difference =
                other ? compare_precision(uniform, *other, "") : std::nullopt) {
            if (later.version == Version{100, Profile::Es} &&
                (uniform.used == false || other->used == false)) {
                difference->severity = Severity::Warning;
            }
            found.push_back(mismatch_of(std::move(*difference), uniform.name, earlier));
        }
    }
    for (const Block& block : later.blocks) {
        const Block* const other = find_same_block(earlier, block);
        if (std::optional<Difference> difference =
                other ? compare_block_precision(block, *other) : std::nullopt) {
            // Browsers refuse what Mesa lets pass.
            difference->severity =
                later.environment == Environment::WebGL2 ? Severity::Error : difference->severity;
            found.push_back(mismatch_of(std::move(*difference), block, earlier));
        }
    }
}

} // namespace

bool share_a_buffer(const Block& a, const Block& b) {
    return a.storage == b.storage &&
           (a.storage == Storage::PushConstant ||
            (a.is_bound() && a.qualifiers.binding && a.qualifiers.binding == b.qualifiers.binding &&
             a.qualifiers.set.value_or(0) == b.qualifiers.set.value_or(0)));
}

Mismatches compare_definitions(const Stages& stages) {
    const auto compare = [](const Shader& earlier, const Shader& later, Mismatches& found) {
        (later.is_opengl_glsl() ? compare_opengl_pair : compare_vulkan_pair)(earlier, later, found);
    };
    // A wrong declaration differs from every other stage's. Keep its most severe mismatch.
    Mismatches distinct;
    for (Mismatch& mismatch : compare_pairs(stages, compare)) {
        const auto same_cause = std::ranges::find_if(distinct, [&](const Mismatch& known) {
            return known.block == mismatch.block && (!mismatch.block.empty() || known.at == mismatch.at ||
                                                     known.other_at == mismatch.other_at);
        });
        if (same_cause == distinct.end()) {
            distinct.push_back(std::move(mismatch));
        } else if (mismatch.severity > same_cause->severity) {
            *same_cause = std::move(mismatch);
        }
    }
    return distinct;
}

Mismatches compare_precisions(const Stages& stages) {
    // A struct member is reported once, however many uniforms have that struct type.
    Mismatches distinct;
    for (Mismatch& mismatch : compare_pairs(stages, compare_es_pair)) {
        if (std::ranges::find(distinct, mismatch.at, &Mismatch::at) == distinct.end()) {
            distinct.push_back(std::move(mismatch));
        }
    }
    return distinct;
}

} // namespace glslinspect::link
