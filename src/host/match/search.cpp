#include "host/match/search.hpp"

#include "model/glsl_text.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <climits>

namespace glslinspect::host {
namespace {

constexpr int points_to_pair = 4;

/// To be an error for one block while it matches another, or beside a struct that matches.
constexpr int points_to_overrule = 5;

/// The most that a mirror can lose by one edit.
constexpr int points_of_one_edit =
    points::distinctive_member + points::same_members - points::unshared_member;

bool is_likely(const Candidate& candidate) {
    return candidate.members.is_close && candidate.points() >= points_to_pair;
}

/// Enough for a suggestion, since an edit may have cost it some points.
bool is_possible(const Candidate& candidate) {
    const bool is_distinctive = candidate.members.distinctive_names > 0;
    const bool is_near_limit =
        candidate.points() >= points_to_pair - 1 && (is_distinctive || candidate.context_points() > 0);
    return !candidate.passes && !candidate.is_for_cpu() && candidate.members.is_close &&
           candidate.members.points > 0 && candidate.source_points >= 0 &&
           (is_near_limit || (is_distinctive && candidate.name.is_for_gpu));
}

bool is_match(const Candidate& candidate) {
    return candidate.passes && is_likely(candidate) && !candidate.is_for_cpu();
}

/// Such a struct is at least suggested, whatever became of its members.
bool is_namesake(const Candidate& candidate) {
    const bool may_be_mirror =
        !candidate.is_for_cpu() && (candidate.name.is_equal || candidate.name.storage > 0);
    return candidate.name.is_same_as_type && candidate.source_points >= 0 &&
           (candidate.members.shared_names > 0 || may_be_mirror);
}

/// As in another stage of one program, or under a distinctive name anywhere.
bool is_copy_of(const Block& block, const Block& other) {
    return block.name == other.name &&
           (!descriptive_words(block.name).empty() ||
            Path(block.at.file).without_extension() == Path(other.at.file).without_extension());
}

/// Those with the most points. Precondition: the candidates are in that order.
std::vector<const Candidate*> best_matches(const std::vector<Candidate>& candidates) {
    std::vector<const Candidate*> best;
    for (const Candidate& candidate : candidates) {
        if (is_match(candidate) && (best.empty() || candidate.points() == best.front()->points())) {
            best.push_back(&candidate);
        }
    }
    return best;
}

/// Two back ends may each have a struct of one name. With more of them, the name tells nothing.
void weaken_common_names(std::vector<Candidate>& candidates, const HostStructs& structs) {
    std::map<std::string_view, std::set<Location>> places;
    const auto places_of = [&](const Candidate& candidate) -> std::set<Location>& {
        return places[unqualified(structs.names.at(candidate.type).front())];
    };
    for (const Candidate& candidate : candidates) {
        places_of(candidate).insert(structs.types[candidate.type].at);
    }
    for (Candidate& candidate : candidates) {
        if (candidate.name.is_same && candidate.source_points == 0 && places_of(candidate).size() > 2) {
            candidate.name.is_same = false;
            candidate.name.shares_word = false;
        }
    }
}

} // namespace

std::size_t Search::add(const Shader& shader, const Block& block, const ViewGroup& group) {
    const auto [known, is_new] = numbers_.try_emplace(
        fmt::format("{} {} {}\n{}{}", to_string(block.at), group.front().member_name, block.computed().size,
                    struct_definitions(block.members), block_declaration(block)),
        subjects_.size());
    if (is_new) {
        subjects_.push_back({&block, &group});
    }
    subjects_[known->second].shaders.push_back(owners_.add_shader(shader));
    return known->second;
}

void Search::add_known(const Shader& shader, const Block& block, const Candidate& candidate) {
    owners_.add_shader(shader);
    matches_.emplace(candidate.type, Match{&block, INT_MAX});
}

void Search::find_candidates(Subject& subject, bool of_other_shaders) {
    const std::vector<std::string>& shader_words =
        owners_.path_of_shader(subject.shaders.front()).stem_words();
    const bool is_in_one_shader =
        std::ranges::count(subject.shaders, subject.shaders.front()) == std::ssize(subject.shaders);
    std::vector<Candidate> found;
    for (const TypeId type : index_.related_to(*subject.group, shader_words)) {
        const int source_points = owners_.points_for(type, subject.shaders);
        // Only a header, or the block's name, can make such a struct serve this shader too.
        if ((source_points < 0) != of_other_shaders ||
            (of_other_shaders && !index_.source_path_of(type).is_header() &&
             !name_evidence_of(subject.group->back(), structs_.names.at(type)).is_same)) {
            continue;
        }
        if (std::optional<Candidate> candidate = best_view(*subject.group, structs_, type, Origin::Search)) {
            candidate->source_points = source_points;
            const std::vector<std::string> words =
                descriptive_words(unqualified(structs_.names.at(type).front()));
            candidate->name.shares_word |=
                is_in_one_shader && std::ranges::find_first_of(words, shader_words) != words.end();
            found.push_back(*candidate);
        }
    }
    weaken_common_names(found, structs_);
    drop_enclosing_and_enclosed(found, *subject.group, structs_.types);
    for (Candidate& candidate : found) {
        if (candidate.name.is_same_as_type || candidate.members.is_close) {
            index_.use_padded_wrapper(candidate, *subject.group);
            subject.candidates.push_back(candidate);
        }
    }
    std::ranges::stable_sort(subject.candidates, std::greater{}, &Candidate::points);
}

/// The structs inside it mirror parts of the block.
void Search::note_match(const Block& block, const Candidate& candidate) {
    matches_.emplace(candidate.type, Match{&block, candidate.members.points, candidate.source_points});
    for (const TypeId inner : structs_.types.records_inside(candidate.type, Arrays::Enter)) {
        matches_.emplace(inner, Match{&block, INT_MAX});
    }
}

/// Another block that the struct matches with at least as many of its members, or null.
const Search::Match* Search::matched_better(const Candidate& candidate, const Subject& subject) const {
    const Match* best = nullptr;
    for (auto [entry, end] = matches_.equal_range(candidate.type); entry != end; ++entry) {
        const Match& match = entry->second;
        if (match.block->at != subject.block->at && match.member_points >= candidate.members.points &&
            (best == nullptr || match.source_points > best->source_points)) {
            best = &match;
        }
    }
    return best;
}

/// What becomes of a struct that does not match, if no other does.
std::optional<Choice> Search::judge_alone(const Candidate& candidate, const Subject& subject) const {
    const Match* const other = matched_better(candidate, subject);
    if (!is_likely(candidate) && !(other == nullptr && is_possible(candidate)) && !is_namesake(candidate)) {
        return std::nullopt;
    }
    if (candidate.is_for_cpu()) {
        return Choice{candidate, "it holds a pointer"};
    }
    if (other != nullptr) {
        // A shader that the code does not name, while it names the other, may no longer be in use.
        const bool may_be_unused = candidate.members.points <
                                   (candidate.source_points < other->source_points ? points_to_overrule : 0);
        if (may_be_unused || candidate.points() < points_to_overrule ||
            !(candidate.name.is_same || is_copy_of(*subject.block, *other->block) ||
              candidate.source_points > 0)) {
            return Choice{candidate,
                          fmt::format("it matches {} of {}", other->block->name, other->block->at.file)};
        }
    }
    if (candidate.source_points < 0) {
        return Choice{candidate, "its code is for other shaders"};
    }
    // A class for the CPU may have the block's name too, so with no member's name it takes more.
    const bool has_same_sizes =
        candidate.members.is_one_to_one() && (*subject.group)[candidate.view_index].members.size() > 1;
    const bool is_proof =
        is_likely(candidate) && (candidate.members.shares_names ||
                                 (candidate.name.is_same && (has_same_sizes || candidate.name.storage > 0)));
    return Choice{candidate, is_proof ? "" : "too few member names agree"};
}

/// A right struct must not hide a wrong one, such as another back end's.
std::optional<Choice> Search::judge_beside(const Candidate& candidate, const Candidate& match,
                                           const Subject& subject) const {
    const bool is_nearer = candidate.source_points > match.source_points && is_possible(candidate);
    if (!(is_likely(candidate) || is_nearer) || candidate.is_for_cpu() || candidate.source_points < 0 ||
        matched_better(candidate, subject) != nullptr) {
        return std::nullopt;
    }
    const bool is_as_near = candidate.context_points() >= match.context_points() &&
                            candidate.members.points + points_of_one_edit >= match.members.points;
    const bool is_twin = is_as_near && (candidate.name.is_same || candidate.members.has_same_names);
    if (candidate.points() >= points_to_overrule && candidate.members.shares_names &&
        (is_twin || candidate.points() > match.points())) {
        return Choice{candidate};
    }
    const bool has_names =
        candidate.members.has_same_names && (candidate.source_points >= match.source_points ||
                                             candidate.name.is_same || candidate.name.shares_word);
    const bool may_be_twin = is_as_near && candidate.members.points > 0 &&
                             (candidate.members.distinctive_names > 0 || candidate.name.is_for_gpu);
    if ((is_twin || is_nearer || has_names || may_be_twin) &&
        candidate.points() == most_points_.at(candidate.type)) {
        return Choice{candidate, structs_.names.at(match.type).front() + " fits better"};
    }
    return std::nullopt;
}

void Search::choose(Subject& subject) const {
    const std::vector<const Candidate*> matches = best_matches(subject.candidates);
    std::vector<Choice>& choices = subject.choices;
    std::ranges::transform(matches, std::back_inserter(choices),
                           [](const Candidate* match) { return Choice{*match}; });
    std::optional<Choice> suggested;
    for (const Candidate& candidate : subject.candidates) {
        const bool is_outranked =
            matches.empty() && !choices.empty() && candidate.points() < choices.front().candidate.points();
        if (is_match(candidate) || is_outranked) {
            continue;
        }
        std::optional<Choice> choice = matches.empty() ? judge_alone(candidate, subject)
                                                       : judge_beside(candidate, *matches.front(), subject);
        if (choice && choice->reason.empty()) {
            choices.push_back(std::move(*choice));
        } else if (choice && (!suggested || (matched_better(suggested->candidate, subject) != nullptr &&
                                             matched_better(candidate, subject) == nullptr))) {
            suggested = std::move(choice);
        }
    }
    if (choices.size() > matches.size() &&
        choices[matches.size()].candidate.points() > choices.front().candidate.points()) {
        choices.erase(choices.begin(), choices.begin() + std::ssize(matches)); // they only happen to fit
    } else if (suggested && (choices.empty() || !matches.empty())) {
        choices.push_back(std::move(*suggested));
    }
}

void Search::run() {
    for (Subject& subject : subjects_) {
        find_candidates(subject, false);
        // Projects of samples have hundreds of similar structs, so those of other shaders are the last
        // resort.
        if (std::ranges::none_of(subject.candidates, [](const Candidate& one) {
                return is_match(one) || (one.source_points > 0 && is_likely(one));
            })) {
            find_candidates(subject, true);
        }
        for (const Candidate& candidate : subject.candidates) {
            int& most = most_points_.try_emplace(candidate.type, INT_MIN).first->second;
            most = std::max(most, candidate.points());
        }
        for (const Candidate* const match : best_matches(subject.candidates)) {
            note_match(*subject.block, *match);
        }
    }
    for (Subject& subject : subjects_) {
        choose(subject);
    }
}

} // namespace glslinspect::host
