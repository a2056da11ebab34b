#include "host/match/claims.hpp"

#include "host/match/pairing.hpp"

#include <algorithm>

namespace glslinspect::host {
namespace {

bool fits_better(const Candidate& other, const Candidate& own) {
    if ((other.is_mirror() && !own.is_mirror()) || (other.is_inner && own.evidence.name < NameFit::Generic)) {
        return true;
    }
    const Evidence& evidence = other.evidence;
    return other.affinity() > own.affinity() && (evidence.is_close() || evidence.name >= NameFit::Same ||
                                                 evidence.members >= own.evidence.members);
}

} // namespace

void Claims::add(const Candidate& candidate, const BlockToPair& block) {
    add_once(candidate, block);
    if (candidate.evidence.members < MemberFit::Similar) {
        return;
    }
    for (const TypeId inner : types_.records_inside(candidate.type, Arrays::Enter)) {
        add_once({.type = inner,
                  .evidence = {NameFit::OtherUse, MemberFit::Same},
                  .passes = candidate.passes,
                  .is_inner = true},
                 block);
    }
}

/// Thousands of shaders may declare the same block, and one entry stands for them all.
void Claims::add_once(const Candidate& candidate, const BlockToPair& block) {
    std::vector<Claimant>& claimants = claimants_[candidate.type];
    const auto known = std::ranges::find_if(claimants, [&](const Claimant& other) {
        return other.candidate.affinity() == candidate.affinity() &&
               other.candidate.passes == candidate.passes &&
               other.candidate.evidence.members == candidate.evidence.members &&
               other.block->block->name == block.block->name;
    });
    if (known == claimants.end()) {
        claimants.push_back({candidate, &block});
    } else {
        known->is_declared_once &= known->block->block->at == block.block->at;
    }
}

void Claims::look_up(Candidate& candidate, const BlockToPair& block) const {
    const auto found = claimants_.find(candidate.type);
    if (found == claimants_.end()) {
        return;
    }
    for (const Claimant& other : found->second) {
        const Block& other_block = *other.block->block;
        if (!fits_better(other.candidate, candidate) ||
            (other.is_declared_once && other_block.at == block.block->at)) {
            continue;
        }
        Claim claim = other_block.name == block.block->name ? Claim::SameName : Claim::Other;
        if (other.candidate.path_similarity.folders > candidate.path_similarity.folders &&
            !candidate.may_be_shared()) {
            claim = Claim::Distant;
        }
        if (claim > candidate.claim) {
            candidate.claim = claim;
            candidate.claimant = other.block;
        }
    }
}

} // namespace glslinspect::host
