#pragma once

#include "model/block.hpp"

#include <map>

namespace glslinspect::layout {

/// The member that a name in a driver's list stands for.
struct ListedName {
    std::string path;                   ///< without indices: "lights.color"
    std::vector<std::uint64_t> indices; ///< one for each array dimension along the path
};

/// Reads the names that a driver lists for one block. Besides the specification's spelling, it takes names
/// with or without the block's or the instance's name in front, and with or without an index of 0.
class ListedNames {
public:
    /// Keeps a reference to the block.
    explicit ListedNames(const Block& block);

    /// Nothing if the name matches no member.
    [[nodiscard]] std::optional<ListedName> find(std::string_view name) const;

private:
    void add_members(const std::vector<Variable>& members, const std::string& prefix,
                     std::vector<std::size_t> outer_dimensions);
    [[nodiscard]] std::optional<ListedName> find_member(std::string_view name) const;

    const Block& block_;
    std::map<std::string, std::vector<std::size_t>> dimensions_; ///< by path, those of each step
};

} // namespace glslinspect::layout
