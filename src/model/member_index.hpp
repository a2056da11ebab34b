#pragma once

#include "model/type.hpp"

#include <unordered_map>

namespace glslinspect {

/// For many look-ups among variables, where a search for each would take quadratic time. The variables must
/// outlive it.
class MemberIndex {
public:
    explicit MemberIndex(const std::vector<Variable>& variables);

    /// The first variable of that name, or null.
    [[nodiscard]] const Variable* find(std::string_view name) const;

    /// The declaration behind a field's path, as `Block::find_member` gives it. Precondition: there is one.
    const Variable& at_path(std::string_view path);

private:
    std::unordered_map<std::string_view, const Variable*> variables_;
    std::vector<MemberIndex> structs_; ///< made when a path first leads into one
    std::unordered_map<const Variable*, std::size_t> struct_indices_;
};

} // namespace glslinspect
