#include "model/member_index.hpp"

namespace glslinspect {

MemberIndex::MemberIndex(const std::vector<Variable>& variables) {
    for (const Variable& variable : variables) {
        variables_.emplace(variable.name, &variable);
    }
}

const Variable* MemberIndex::find(std::string_view name) const {
    const auto found = variables_.find(name);
    return found == variables_.end() ? nullptr : found->second;
}

const Variable& MemberIndex::at_path(std::string_view path) {
    const Variable& outer = *variables_.at(path.substr(0, path.find_first_of("[.")));
    const std::size_t dot = path.find('.');
    if (dot == std::string_view::npos) {
        return outer;
    }
    const auto [inner, is_new] = struct_indices_.try_emplace(&outer, structs_.size());
    if (is_new) {
        structs_.emplace_back(outer.type.members);
    }
    return structs_[inner->second].at_path(path.substr(dot + 1));
}

} // namespace glslinspect
