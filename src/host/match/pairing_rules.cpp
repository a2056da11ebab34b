#include "host/match/pairing_rules.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <tuple>

namespace glslinspect::host {
namespace {

enum class Outcome { Ignored, Suggested, Compared };

/// The weakest evidence, and the strongest claim by another block, that lead to an outcome.
struct PairingRule {
    NameFit name;
    MemberFit members;
    Specificity specificity;
    Claim claim;
    Outcome outcome;
};

/// The first rule that a struct meets applies. The more its name says, the less its members have to, so that
/// a mirror still meets a rule after an edit on one side. tests/host/mutation_test.cpp measures the table,
/// and docs/reference/host.md has its main rows.
// clang-format off
constexpr std::array<PairingRule, 10> pairing_rules{{
    {NameFit::Marked,    MemberFit::Half,     Specificity::Common,      Claim::None,     Outcome::Compared},
    {NameFit::Generic,   MemberFit::Sizes,    Specificity::Common,      Claim::None,     Outcome::Compared},
    {NameFit::Same,      MemberFit::Most,     Specificity::Common,      Claim::Other,    Outcome::Compared},
    {NameFit::Related,   MemberFit::Most,     Specificity::Common,      Claim::SameName, Outcome::Compared},
    {NameFit::OtherUse,  MemberFit::Most,     Specificity::Distinctive, Claim::SameName, Outcome::Compared},
    {NameFit::OtherUse,  MemberFit::Most,     Specificity::Unique,      Claim::Other,    Outcome::Compared},
    {NameFit::Related,   MemberFit::Half,     Specificity::Common,      Claim::None,     Outcome::Suggested},
    {NameFit::Unrelated, MemberFit::OneApart, Specificity::Notable,     Claim::SameName, Outcome::Suggested},
    {NameFit::Same,      MemberFit::OneApart, Specificity::Common,      Claim::Distant,  Outcome::Suggested},
    {NameFit::Unrelated, MemberFit::Same,     Specificity::Unique,      Claim::Distant,  Outcome::Suggested},
}};
// clang-format on

/// A pointer among the data marks a class for the CPU, unless the name says otherwise.
bool is_for_cpu(const Evidence& evidence) {
    return evidence.holds_pointer && !evidence.names_storage;
}

Outcome outcome_of(const Evidence& evidence, Claim claim) {
    const auto* const rule = std::ranges::find_if(pairing_rules, [&](const PairingRule& least) {
        return evidence.name >= least.name && evidence.members >= least.members &&
               evidence.specificity >= least.specificity && claim <= least.claim;
    });
    if (rule == pairing_rules.end()) {
        return Outcome::Ignored;
    }
    if (is_for_cpu(evidence)) {
        return rule->outcome == Outcome::Compared && evidence.is_close() ? Outcome::Suggested
                                                                         : Outcome::Ignored;
    }
    return rule->outcome;
}

Outcome outcome_of(const Candidate& candidate) {
    // A struct that passes can serve another block and this one alike.
    const bool is_harmless = candidate.passes && candidate.claim != Claim::Distant;
    return outcome_of(candidate.evidence,
                      is_harmless ? std::min(candidate.claim, Claim::SameName) : candidate.claim);
}

/// Whether `far` belongs to another part of the project than the shader and `near` do.
bool loses_by_distance(const Candidate& far, const Candidate& near) {
    const Evidence& evidence = far.evidence;
    const bool has_block_name = evidence.name >= NameFit::Same;
    const bool is_exact_copy = evidence.members == MemberFit::Same &&
                               (has_block_name || evidence.specificity == Specificity::Unique);
    const bool is_farther = far.path_similarity.folders < near.path_similarity.folders;
    if (is_exact_copy || !is_farther) {
        return false;
    }
    // A header's struct may serve any folder, so distance alone does not rule it out.
    const bool near_is_convincing = near.claim == Claim::None && near.evidence.is_close();
    const bool far_is_convincing = has_block_name && evidence.is_close();
    return !far.is_in_header || (near_is_convincing && !far_is_convincing);
}

/// Whether `taken` is another block's struct, and `own` is this one's.
bool loses_by_claim(const Candidate& taken, const Candidate& own) {
    if (taken.claim == Claim::None) {
        return false;
    }
    const bool own_has_more_affinity = own.affinity() > taken.affinity();
    const bool own_fits_as_well = own.evidence.members >= taken.evidence.members;
    const bool own_fits_better = own.evidence.members > taken.evidence.members;
    if (own.claim != Claim::None) {
        return own_has_more_affinity && own_fits_as_well;
    }
    // A struct that passes can serve both blocks, so only a better one displaces it.
    const bool own_is_better = own.evidence.is_close() && (own_has_more_affinity || own_fits_better);
    return !taken.passes || own_is_better;
}

/// All that `loses_by_distance` and `loses_by_claim` ask of the winner.
auto strength_of(const Candidate& winner) {
    return std::tuple(winner.affinity(), winner.evidence.members, winner.claim);
}

/// Removes each candidate that `loses` to one whose members fit.
void drop_losers(std::vector<Candidate>& candidates, bool (*loses)(const Candidate&, const Candidate&)) {
    // One winner stands for all that are as strong, since hundreds of folders may have a copy of a struct.
    std::vector<Candidate> winners;
    for (const Candidate& candidate : candidates) {
        if (candidate.evidence.members >= MemberFit::Most && outcome_of(candidate) == Outcome::Compared &&
            std::ranges::find(winners, strength_of(candidate), strength_of) == winners.end()) {
            winners.push_back(candidate);
        }
    }
    std::erase_if(candidates, [&](const Candidate& candidate) {
        return std::ranges::any_of(winners,
                                   [&](const Candidate& winner) { return loses(candidate, winner); });
    });
}

enum class Confidence { Loose, Close, Certain };

/// With the block's name, a struct that is one edit away is as good as an exact one: a fault must not hand
/// the block to a correct twin. But `Light` is the CPU's version if there is an exact `SunUniforms`.
Confidence confidence_of(const Evidence& evidence, bool has_marked_mirror) {
    const NameFit needed = has_marked_mirror ? NameFit::Marked : NameFit::Same;
    if (!evidence.is_close()) {
        return Confidence::Loose;
    }
    return evidence.members >= MemberFit::Similar || evidence.name >= needed ? Confidence::Certain
                                                                             : Confidence::Close;
}

struct Ranked {
    Candidate candidate;
    Outcome outcome = Outcome::Ignored;
    Confidence confidence = Confidence::Loose;

    [[nodiscard]] auto rank() const {
        return std::tuple(outcome, confidence, candidate.evidence.name, candidate.path_similarity,
                          candidate.evidence.members, candidate.evidence.specificity);
    }
};

std::vector<Ranked> best_first(const std::vector<Candidate>& candidates) {
    const bool has_marked_mirror = std::ranges::any_of(candidates, [](const Candidate& candidate) {
        return candidate.is_mirror() && candidate.evidence.names_storage && candidate.claim == Claim::None;
    });
    std::vector<Ranked> ranked;
    for (const Candidate& candidate : candidates) {
        if (const Outcome outcome = outcome_of(candidate); outcome != Outcome::Ignored) {
            ranked.push_back({candidate, outcome, confidence_of(candidate.evidence, has_marked_mirror)});
        }
    }
    std::ranges::stable_sort(ranked, std::greater{}, &Ranked::rank);
    return ranked;
}

ReasonNotCompared reason_not_to_compare(const Candidate& candidate) {
    if (is_for_cpu(candidate.evidence)) {
        return ReasonNotCompared::HoldsPointer;
    }
    return can_be_paired(candidate) ? ReasonNotCompared::FitsOtherBlock : ReasonNotCompared::FewNamesAgree;
}

bool is_compared_beside(const Ranked& other, const Ranked& best) {
    const Evidence& evidence = other.candidate.evidence;
    if (other.outcome != Outcome::Compared) {
        return false;
    }
    if (other.confidence != Confidence::Certain) {
        // Only a mirror has a name like `CameraUniforms`, so less will do.
        return evidence.name == NameFit::Marked && evidence.names_storage && evidence.shared_names > 0 &&
               evidence.members >= MemberFit::Sizes && other.candidate.claim == Claim::None;
    }
    return evidence.members == MemberFit::Same ||
           (evidence.name >= best.candidate.evidence.name &&
            (evidence.name >= NameFit::Same ||
             other.candidate.path_similarity >= best.candidate.path_similarity));
}

/// Whether `other` may be the block's struct after a fault, which `best` would hide.
bool may_be_hidden_by(const Ranked& other, const Ranked& best) {
    const Candidate& candidate = other.candidate;
    const bool is_likely = candidate.evidence.is_close() || candidate.evidence.name == NameFit::Marked;
    return other.outcome == Outcome::Compared && is_likely && !candidate.passes &&
           candidate.claim == Claim::None && candidate.evidence.name >= best.candidate.evidence.name &&
           candidate.path_similarity >= best.candidate.path_similarity;
}

} // namespace

bool is_worth_considering(const Evidence& evidence) {
    return outcome_of(evidence, Claim::None) != Outcome::Ignored;
}

bool can_be_paired(const Candidate& candidate) {
    return outcome_of(candidate.evidence, Claim::None) == Outcome::Compared;
}

std::vector<Choice> choose_structs(std::vector<Candidate> candidates) {
    const std::vector<Candidate> all = candidates;
    drop_losers(candidates, loses_by_distance);
    drop_losers(candidates, loses_by_claim);
    const std::vector<Ranked> ranked = best_first(candidates);
    if (ranked.empty()) {
        return {};
    }
    const Ranked& best = ranked.front();
    if (best.outcome == Outcome::Suggested) {
        return {{best.candidate, reason_not_to_compare(best.candidate)}};
    }
    std::vector<Choice> choices{{best.candidate}};
    std::optional<Choice> hidden;
    for (const Ranked& other : std::span(ranked).subspan(1)) {
        if (is_compared_beside(other, best)) {
            choices.push_back({other.candidate});
        } else if (other.rank() == best.rank() && other.candidate.passes != best.candidate.passes) {
            // The layout must not break a tie.
            return {{best.candidate, ReasonNotCompared::EquallyLikely, other.candidate.type}};
        } else if (!hidden && best.candidate.passes && may_be_hidden_by(other, best)) {
            hidden = {other.candidate, ReasonNotCompared::FitsWorse, best.candidate.type};
        }
    }
    choices.front().won_by_path =
        choices.size() == 1 && std::ranges::any_of(all, [&](const Candidate& other) {
            return other.path_similarity < best.candidate.path_similarity &&
                   other.evidence.name >= best.candidate.evidence.name &&
                   other.evidence.members >= best.candidate.evidence.members;
        });
    if (hidden) {
        choices.push_back(*hidden);
    }
    return choices;
}

} // namespace glslinspect::host
