#pragma once

#include "host/fix/edit.hpp"
#include "host/fix/source_facts.hpp"

#include <optional>

namespace glslinspect::host {

/// Predicts how a compiler lays out structs after edits. The types that it makes stay in the table.
class Simulation {
public:
    /// Which to assume, of the `#pragma pack` values that give a struct its present layout.
    enum class Assume {
        Tightest, ///< for the structs that may be packed
        Loosest,
    };

    Simulation(TypeTable& types, SourceFacts& facts) : types_(types), facts_(facts) {}

    /// `root` after the edits. Returns nothing if that cannot be predicted, if an edit cannot be made, or if
    /// the edited struct belongs to a library.
    /// Precondition: all the edits have the same owner.
    std::optional<TypeId> apply(const Edits& edits, TypeId root, Assume assume);

    /// The compiled struct that `id` is an edited version of, or else `id`.
    [[nodiscard]] TypeId original_of(TypeId id) const;

private:
    class Rebuilder;

    std::optional<std::uint64_t> packing_of(TypeId original, Assume assume);

    TypeTable& types_;
    SourceFacts& facts_;
    std::map<TypeId, TypeId> originals_;
};

} // namespace glslinspect::host
