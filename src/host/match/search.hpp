#pragma once

#include "host/match/claims.hpp"
#include "host/match/neighbourhoods.hpp"
#include "host/match/pairing_rules.hpp"
#include "host/match/struct_index.hpp"

namespace glslinspect::host {

/// Looks for the structs of blocks that no map names. Every block is added before any gets its structs, since
/// a struct may fit a later block better.
class Search {
public:
    Search(const HostStructs& structs, StructIndex& index)
        : types_(structs.types), index_(index), claims_(structs.types),
          neighbourhoods_(structs, index.files()) {}

    /// Returns the group's candidates, for `choose`. `block` must outlive this.
    std::vector<Candidate> add(const BlockToPair& block, const ViewGroup& group, const SourcePath& shader);

    /// Records that a map or a lock names the struct for the block.
    void add_named(const BlockToPair& block, Candidate candidate, const SourcePath& shader);

    std::vector<Choice> choose(const BlockToPair& block, std::vector<Candidate> candidates,
                               const SourcePath& shader);

private:
    void locate(Candidate& candidate, const SourcePath& shader);
    Claim claim_of_paths(const Candidate& candidate, const SourcePath& shader);

    const TypeTable& types_;
    StructIndex& index_;
    Claims claims_;
    Neighbourhoods neighbourhoods_;
    std::unordered_map<std::string, std::vector<Candidate>> by_declaration_;
};

} // namespace glslinspect::host
