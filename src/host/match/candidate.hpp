#pragma once

#include "host/match/evidence.hpp"
#include "host/match/source_path.hpp"

#include <tuple>

namespace glslinspect::host {

struct BlockToPair;

/// Which block a struct fits better than the one in question, from the least reason to leave it to the most.
enum class Claim {
    None,
    SameName, ///< a block of the same name, which may be another copy of the declaration
    Other,
    Distant, ///< a block in a folder that is nearer to the struct
};

/// A struct, and the view in a group that it fits best.
struct Candidate {
    TypeId type = 0;
    std::size_t view_index = 0;
    Evidence evidence;
    bool passes = false; ///< comparing it would give no error
    bool has_only_wrong_size = false;
    bool is_in_header = false;
    bool is_inner = false; ///< it is only a part of the struct that fits the view
    PathSimilarity path_similarity;
    Claim claim = Claim::None;
    const BlockToPair* claimant = nullptr; ///< null if only the paths give a claim

    /// Whether it has the view's members and no others, laid out correctly.
    [[nodiscard]] bool is_mirror() const { return passes && evidence.members >= MemberFit::Similar; }

    /// Whether it may serve blocks in any folder, as an engine's `Camera` does.
    [[nodiscard]] bool may_be_shared() const {
        return evidence.name >= NameFit::Same ? is_in_header || is_mirror()
                                              : is_in_header && evidence.specificity == Specificity::Unique;
    }

    /// The evidence that no change to a layout affects.
    [[nodiscard]] auto affinity() const {
        return std::tuple(path_similarity.folders, evidence.name, path_similarity.words);
    }
};

} // namespace glslinspect::host
