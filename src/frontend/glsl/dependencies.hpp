#pragma once

#include "frontend/glsl/branches.hpp"
#include "frontend/glsl/code.hpp"

#include <set>

namespace glslinspect::frontend {

/// What a declaration depends on, directly or through macros, structs and constants.
struct Dependencies {
    std::set<std::string_view> names;
    /// Those of the names that a condition found undefined, each with the first such branch.
    std::map<std::string_view, const Branch*> undefined_macros;
};

/// Follows names through the text as it is written, so that the branches that are off count too.
class DependencyFinder {
public:
    enum class Scope {
        Layout, ///< what can move a member, so not the binding, or whether the declaration exists
        Everything,
    };

    /// `code` is what the preprocessor made of the text of `branches`.
    DependencyFinder(const Branches& branches, const Code& code);

    [[nodiscard]] Dependencies of(const Item& item, Scope scope) const;

private:
    class Search;

    const Branches& branches_;
    const Code& code_;
    std::multimap<std::string_view, const Item*> items_;             ///< by each name that they declare
    std::multimap<std::string, std::size_t, std::less<>> off_lines_; ///< that would declare a name
    std::vector<std::size_t> default_layouts_; ///< the lines such as `layout(std140) uniform;`
};

} // namespace glslinspect::frontend
