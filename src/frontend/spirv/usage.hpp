#pragma once

#include "frontend/spirv/binary.hpp"

#include <optional>

namespace glslinspect::frontend {

/// What the functions that one entry point can reach refer to.
class SpirvUsage {
public:
    using Indices = std::vector<std::optional<std::uint32_t>>; ///< empty where one is not constant

    SpirvUsage(const SpirvBinary& binary, const EntryPointInfo& entry);

    [[nodiscard]] bool uses(std::uint32_t variable) const { return paths_.contains(variable); }

    /// For a variable that is a struct inside `dimensions` arrays.
    [[nodiscard]] bool uses_member(std::uint32_t variable, std::size_t dimensions,
                                   std::uint32_t member) const;

    /// The indices of each pointer into the variable that code goes through.
    [[nodiscard]] std::set<Indices> accesses(std::uint32_t variable) const;

    /// Whether some instruction has a result of this type.
    [[nodiscard]] bool produces(std::uint32_t type) const { return result_types_.contains(type); }

    /// The untyped pointer types of access chains, each with a type that it is taken to point to.
    [[nodiscard]] const std::set<std::pair<std::uint32_t, std::uint32_t>>& untyped_accesses() const {
        return untyped_accesses_;
    }

private:
    /// A pointer into a global variable.
    struct Path {
        std::uint32_t variable = 0;
        Indices indices;
        bool is_accessed = false; ///< and not only the base of longer paths
    };

    void add(const Instruction& instruction);
    void extend(const Instruction& chain);
    [[nodiscard]] Words possible_pointers(const Instruction& instruction) const;

    std::map<std::uint32_t, Path> pointers_;                 ///< by ID
    std::map<std::uint32_t, std::set<std::uint32_t>> paths_; ///< the used pointers, by variable
    std::map<std::uint32_t, std::uint32_t> constants_;
    std::set<std::uint32_t> debug_sets_; ///< extended instruction sets that have no effect
    std::set<std::uint32_t> result_types_;
    std::set<std::pair<std::uint32_t, std::uint32_t>> untyped_accesses_;
};

} // namespace glslinspect::frontend
