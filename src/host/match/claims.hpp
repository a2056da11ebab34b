#pragma once

#include "host/match/candidate.hpp"

namespace glslinspect::host {

/// Records which blocks each struct fits, so that a block can leave a struct to one that it fits better.
class Claims {
public:
    explicit Claims(const TypeTable& types) : types_(types) {}

    /// A struct with all the names also claims the structs inside it. `block` must outlive this.
    void add(const Candidate& candidate, const BlockToPair& block);

    /// Fills in the candidate's `claim` and `claimant`.
    void look_up(Candidate& candidate, const BlockToPair& block) const;

private:
    struct Claimant {
        Candidate candidate;
        const BlockToPair* block = nullptr;
        bool is_declared_once = true; ///< or else it stands for several declarations with equal evidence
    };

    void add_once(const Candidate& candidate, const BlockToPair& block);

    const TypeTable& types_;
    std::unordered_map<TypeId, std::vector<Claimant>> claimants_;
};

} // namespace glslinspect::host
