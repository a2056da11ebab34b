#pragma once

#include "host/match/shader_owners.hpp"
#include "host/match/struct_index.hpp"

namespace glslinspect::host {

/// A struct to compare with a block, or with a reason against that, to suggest.
struct Choice {
    Candidate candidate;
    std::string reason;
};

/// Infers the structs of all blocks together, since a struct that mirrors one block says little about
/// another.
class Search {
public:
    /// Keeps the references, as do `add` and `add_known`.
    Search(const HostStructs& structs, StructIndex& index)
        : structs_(structs), index_(index), owners_(structs, index.files()) {}

    /// Adds a group of views that needs a struct, and returns its number. Shaders that include one
    /// declaration share it.
    std::size_t add(const Shader& shader, const Block& block, const ViewGroup& group);

    /// Records that a map, a lock or a run gives the block this struct.
    void add_known(const Shader& shader, const Block& block, const Candidate& candidate);

    /// Call it once, after all blocks have been added.
    void run();

    /// The most likely first.
    [[nodiscard]] const std::vector<Choice>& choices_for(std::size_t number) const {
        return subjects_[number].choices;
    }

private:
    /// One declaration's group of views.
    struct Subject {
        const Block* block = nullptr;
        const ViewGroup* group = nullptr;
        std::vector<std::size_t> shaders;
        std::vector<Candidate> candidates; ///< most points first
        std::vector<Choice> choices;
    };

    /// A block that a struct matches.
    struct Match {
        const Block* block = nullptr;
        int member_points = 0;
        int source_points = 0;
    };

    void find_candidates(Subject& subject, bool of_other_shaders);
    void note_match(const Block& block, const Candidate& candidate);
    [[nodiscard]] const Match* matched_better(const Candidate& candidate, const Subject& subject) const;
    [[nodiscard]] std::optional<Choice> judge_alone(const Candidate& candidate, const Subject& subject) const;
    [[nodiscard]] std::optional<Choice> judge_beside(const Candidate& candidate, const Candidate& match,
                                                     const Subject& subject) const;
    void choose(Subject& subject) const;

    const HostStructs& structs_;
    StructIndex& index_;
    ShaderOwners owners_;
    std::vector<Subject> subjects_;
    std::unordered_map<std::string, std::size_t> numbers_; ///< by place and text
    std::unordered_multimap<TypeId, Match> matches_;
    std::unordered_map<TypeId, int> most_points_; ///< that a struct has for any block
};

} // namespace glslinspect::host
