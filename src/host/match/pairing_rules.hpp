#pragma once

#include "host/match/candidate.hpp"

namespace glslinspect::host {

/// Why a likely struct is not compared.
enum class ReasonNotCompared {
    None,
    FewNamesAgree,
    HoldsPointer,
    FitsOtherBlock,
    EquallyLikely, ///< as `rival`, which would get a different verdict
    FitsWorse,     ///< than `rival`, which is compared
};

/// A struct to compare with a block, or with a reason against that, to suggest.
struct Choice {
    Candidate candidate;
    ReasonNotCompared reason = ReasonNotCompared::None;
    TypeId rival = 0;
    bool won_by_path = false;
};

/// Whether any rule could accept the evidence.
bool is_worth_considering(const Evidence& evidence);

/// Whether a rule pairs the candidate, provided that no other block has a claim on it.
bool can_be_paired(const Candidate& candidate);

/// The structs for one group of a block's views, the most likely first. At most one is not compared.
std::vector<Choice> choose_structs(std::vector<Candidate> candidates);

} // namespace glslinspect::host
