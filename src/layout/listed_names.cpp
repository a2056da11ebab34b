#include "layout/listed_names.hpp"

#include "layout/elements.hpp"

namespace glslinspect::layout {

ListedNames::ListedNames(const Block& block) : block_(block) {
    add_members(block.members, "", {});
}

void ListedNames::add_members(const std::vector<Variable>& members, const std::string& prefix,
                              std::vector<std::size_t> outer_dimensions) {
    outer_dimensions.emplace_back();
    for (const Variable& member : members) {
        outer_dimensions.back() = member.type.array.size();
        if (member.type.is_struct()) {
            add_members(member.type.members, prefix + member.name + '.', outer_dimensions);
        } else {
            dimensions_[prefix + member.name] = outer_dimensions;
        }
    }
}

std::optional<ListedName> ListedNames::find_member(std::string_view name) const {
    std::vector<PathStep> steps = steps_of(name);
    ListedName listed;
    for (const PathStep& step : steps) {
        listed.path.append(listed.path.empty() ? "" : ".").append(step.name);
    }
    const auto found = dimensions_.find(listed.path);
    if (found == dimensions_.end() || found->second.size() != steps.size()) {
        return std::nullopt;
    }
    for (std::size_t i = 0; i < steps.size(); ++i) {
        std::vector<std::uint64_t>& indices = steps[i].indices;
        while (indices.size() > found->second[i]) {
            if (indices.back() != 0) {
                return std::nullopt;
            }
            indices.pop_back();
        }
        indices.resize(found->second[i]);
        listed.indices.insert(listed.indices.end(), indices.begin(), indices.end());
    }
    return listed;
}

std::optional<ListedName> ListedNames::find(std::string_view name) const {
    const std::string_view first = name.substr(0, name.find_first_of("[."));
    const std::size_t dot = name.find('.');
    std::optional<ListedName> whole = find_member(name);
    std::optional<ListedName> rest =
        dot != std::string_view::npos && (first == block_.name || first == block_.instance)
            ? find_member(name.substr(dot + 1))
            : std::nullopt;
    // A member may have the block's name. The specification puts that in front only if there is an instance.
    return rest && (!whole || !block_.instance.empty()) ? std::move(rest) : std::move(whole);
}

} // namespace glslinspect::layout
