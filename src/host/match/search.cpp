#include "host/match/search.hpp"

#include "host/match/pairing.hpp"
#include "model/glsl_text.hpp"

#include <fmt/core.h>

namespace glslinspect::host {

void Search::locate(Candidate& candidate, const SourcePath& shader) {
    const SourcePath& host = index_.source_path_of(candidate.type);
    candidate.path_similarity = shader.similarity_to(host);
    candidate.is_in_header = host.is_header();
}

std::vector<Candidate> Search::add(const BlockToPair& block, const ViewGroup& group,
                                   const SourcePath& shader) {
    neighbourhoods_.add_shader(shader);
    // Cached, since hundreds of shaders may declare the same block.
    const Block& glsl = *block.block;
    const auto [known, is_new] =
        by_declaration_.try_emplace(fmt::format("{} {}\n{}{}", group.front().member_name, glsl.instance,
                                                struct_definitions(glsl.members), block_declaration(glsl)));
    if (is_new) {
        known->second = index_.candidates(group);
    }
    std::vector<Candidate> candidates = known->second;
    for (const Candidate& named : index_.named_after(shader, group)) {
        const auto same = std::ranges::find(candidates, named.type, &Candidate::type);
        if (same != candidates.end()) {
            same->evidence.name = std::max(same->evidence.name, named.evidence.name);
        } else if (!named.evidence.is_close()) { // a close one was left out as a wrapper
            candidates.push_back(named);
        }
    }
    for (Candidate& candidate : candidates) {
        locate(candidate, shader);
        if (can_be_paired(candidate)) {
            claims_.add(candidate, block);
        }
    }
    return candidates;
}

void Search::add_named(const BlockToPair& block, Candidate candidate, const SourcePath& shader) {
    locate(candidate, shader);
    candidate.evidence.members = MemberFit::Same;
    claims_.add(candidate, block);
}

/// A struct is another block's if it and the shader each belong to a part of the project of their own. If its
/// names say little, it is enough that one of them does.
Claim Search::claim_of_paths(const Candidate& candidate, const SourcePath& shader) {
    const std::string& file = types_[candidate.type].at.file;
    const bool has_nearer_file = neighbourhoods_.has_nearer_file(shader, file);
    const bool has_nearer_shader = neighbourhoods_.has_nearer_shader(shader, file);
    if (has_nearer_file && has_nearer_shader) {
        return candidate.may_be_shared() ? Claim::Other : Claim::Distant;
    }
    const bool says_little = candidate.evidence.name < NameFit::Same && !candidate.evidence.shares_rare_name;
    const bool is_apart = (has_nearer_file && neighbourhoods_.has_own_file(shader)) ||
                          (has_nearer_shader && neighbourhoods_.has_own_shaders(file));
    return says_little && is_apart && !candidate.is_in_header ? Claim::Distant : Claim::None;
}

std::vector<Choice> Search::choose(const BlockToPair& block, std::vector<Candidate> candidates,
                                   const SourcePath& shader) {
    for (Candidate& candidate : candidates) {
        claims_.look_up(candidate, block);
        candidate.claim = std::max(candidate.claim, claim_of_paths(candidate, shader));
    }
    return choose_structs(std::move(candidates));
}

} // namespace glslinspect::host
