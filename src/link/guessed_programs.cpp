#include "link/guessed_programs.hpp"

#include "link/entry_points.hpp"
#include "source/stage_names.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace glslinspect::link {
namespace {

/// Shaders in pipeline order, one per stage.
using Chain = Indices;

/// Bounds the search. If one stem allows more combinations, the file names are no evidence anyway.
constexpr std::size_t max_chains = 512;

class Guesser {
public:
    Guesser(const Indices& ungrouped, const std::vector<Shader>& shaders, const vfs::FileSystem& files)
        : shaders_(shaders), files_(files) {
        const auto plain_stem = [&](std::size_t i) {
            return Path(files_.tidy(shaders[i].path)).without_extension().string();
        };
        std::map<std::string, std::set<Stage>> stages_by_plain_stem;
        for (const std::size_t i : ungrouped) {
            stages_by_plain_stem[plain_stem(i)].insert(stage(i));
        }
        for (const std::size_t i : ungrouped) {
            // In geometry_shader.vs, .gs and .fs the stem names the program, though it looks like a stage
            // name.
            const bool is_shared = stages_by_plain_stem[plain_stem(i)].size() > 1;
            groups_[is_shared ? plain_stem(i) : source::program_stem(files_.tidy(shaders[i].path))].push_back(
                i);
        }
        for (const auto& [stem, group] : groups_) {
            for (const std::size_t i : group) {
                group_of_[i] = &group;
                by_stem_name_[Path(stem).filename()].push_back(i);
            }
            const auto has = [&, &group = group](Stage wanted) {
                return std::ranges::any_of(group, [&](std::size_t i) { return stage(i) == wanted; });
            };
            if (!has(Stage::Fragment) || (!has(Stage::Vertex) && !has(Stage::Mesh))) {
                Indices& unpaired = unpaired_by_folder_[Path(stem).parent()];
                unpaired.insert(unpaired.end(), group.begin(), group.end());
            }
        }
    }

    Programs run() {
        for (const auto& [stem, group] : groups_) {
            // A stage that failed to compile may belong between the others.
            if (std::ranges::none_of(group, [&](std::size_t i) { return !shaders_[i].can_link(); })) {
                for (const Indices& variant : split_by_define_set(group, shaders_)) {
                    guess_in_group(stem, variant);
                }
            }
        }
        return std::move(programs_);
    }

private:
    [[nodiscard]] Stage stage(std::size_t shader) const {
        return shaders_[shader].stage.value_or(Stage::Vertex);
    }

    [[nodiscard]] bool may_precede(std::size_t earlier, std::size_t later) const {
        const bool is_next = can_follow(stage(earlier), stage(later)) ||
                             (stage(earlier) == Stage::Task && stage(later) == Stage::Mesh);
        return is_next && shaders_[earlier].target == shaders_[later].target &&
               (shaders_[earlier].is_es() == shaders_[later].is_es() || are_whole_group(earlier, later));
    }

    /// A group can hold an ES program beside a desktop one. If it has only these, one has the wrong version.
    [[nodiscard]] bool are_whole_group(std::size_t a, std::size_t b) const {
        const Indices& group = *group_of_.at(a);
        return std::ranges::all_of(group,
                                   [&](std::size_t i) {
                                       return shaders_[i].path == shaders_[a].path ||
                                              shaders_[i].path == shaders_[b].path;
                                   }) &&
               contains(group, b);
    }

    [[nodiscard]] LinkResult link_chain(const Chain& chain) const {
        return link_stages(stages_of(chain, shaders_), Grouping::Guessed);
    }

    /// Adds every chain that ends in `tail` and cannot be extended at the front.
    void extend(const Chain& tail, const Indices& group, std::vector<Chain>& chains) const {
        bool is_start = true;
        for (const std::size_t earlier : group) {
            if (may_precede(earlier, tail.front()) && chains.size() < max_chains) {
                is_start = false;
                Chain longer = tail;
                longer.insert(longer.begin(), earlier);
                extend(longer, group, chains);
            }
        }
        if (is_start && tail.size() > 1) {
            chains.push_back(tail);
        }
    }

    /// Whether every stage with mismatched inputs links with some unpaired shader in the folder.
    [[nodiscard]] bool has_other_partner(const std::string& stem, const Chain& chain) const {
        const auto unpaired = unpaired_by_folder_.find(Path(stem).parent());
        bool lacks_inputs = false;
        for (std::size_t i = 1; i < chain.size() && unpaired != unpaired_by_folder_.end(); ++i) {
            if (!has_error(link_chain({chain[i - 1], chain[i]}).interfaces)) {
                continue;
            }
            lacks_inputs = true;
            if (std::ranges::none_of(unpaired->second, [&](std::size_t other) {
                    if (!shaders_[other].can_link()) {
                        // As sprite_cull.geom may have what sprite.frag lacks.
                        return stage(other) > stage(chain[i - 1]) &&
                               can_follow(stage(other), stage(chain[i])) &&
                               files_.tidy(shaders_[other].path).starts_with(stem);
                    }
                    return may_precede(other, chain[i]) && link_chain({other, chain[i]}).succeeded();
                })) {
                return false;
            }
        }
        return lacks_inputs;
    }

    /// Whether the chain links once it has the stages that it lacks from files of its stem in other folders.
    [[nodiscard]] bool has_stage_elsewhere(const std::string& stem, const Chain& chain) const {
        Indices group = chain;
        for (const std::size_t i : by_stem_name_.at(Path(stem).filename())) {
            const bool is_missing_stage =
                stage(i) > stage(chain.front()) && stage(i) < stage(chain.back()) &&
                stage(i) <= Stage::Geometry &&
                std::ranges::none_of(chain, [&](std::size_t own) { return stage(own) == stage(i); });
            if (is_missing_stage && group_of_.at(i) != group_of_.at(chain.front())) {
                if (shaders_[i].status == Status::Failed) {
                    return has_error(link_chain(chain).interfaces); // it may have what the inputs lack
                }
                group.push_back(i);
            }
        }
        std::vector<Chain> chains;
        extend({chain.back()}, group, chains);
        return std::ranges::any_of(chains, [&](const Chain& longer) {
            return longer.size() > chain.size() && longer.front() == chain.front() &&
                   link_chain(longer).succeeded();
        });
    }

    void guess_in_group(const std::string& stem, Indices group) {
        std::ranges::stable_sort(group, {}, [&](std::size_t i) { return stage(i); });
        Chain rays;
        std::ranges::copy_if(group, std::back_inserter(rays),
                             [&](std::size_t i) { return is_ray_tracing(stage(i)); });
        for (const Chain& chosen : split_by_entry_point(rays, shaders_)) {
            if (chosen.size() > 1) {
                add(programs_.accepted, stem, chosen, link_chain(chosen));
            }
        }
        for (const std::size_t last : group) {
            if (std::ranges::any_of(group, [&](std::size_t later) { return may_precede(last, later); })) {
                continue;
            }
            std::vector<Chain> chains;
            extend({last}, group, chains);
            if (!chains.empty()) {
                choose_chain(stem, std::move(chains));
            }
        }
    }

    /// Accepts the longest chain that links. The longest of all is reported too: as rejected if its files
    /// link in another combination.
    void choose_chain(const std::string& stem, std::vector<Chain> chains) {
        std::ranges::stable_sort(chains, std::greater(), &Chain::size);
        const Chain& longest = chains.front();
        LinkResult longest_result = link_chain(longest);
        if (longest_result.succeeded()) {
            add(programs_.accepted, stem, longest, std::move(longest_result));
            return;
        }
        for (auto chain = chains.begin() + 1; chain != chains.end(); ++chain) {
            if (LinkResult result = link_chain(*chain); result.succeeded()) {
                add(programs_.accepted, stem, *chain, std::move(result));
                if (chain->size() < longest.size()) {
                    add(programs_.rejected, stem, longest, std::move(longest_result));
                }
                return;
            }
        }
        const bool is_distrusted = has_other_partner(stem, longest) || has_stage_elsewhere(stem, longest);
        add(is_distrusted ? programs_.rejected : programs_.accepted, stem, longest,
            std::move(longest_result));
    }

    void add(std::vector<LinkedProgram>& list, const std::string& stem, const Chain& chain,
             LinkResult result) {
        if (added_.insert(chain).second) {
            list.push_back({{.name = stem, .shaders = chain, .is_guessed = true}, std::move(result)});
        }
    }

    const std::vector<Shader>& shaders_;
    const vfs::FileSystem& files_;
    std::map<std::string, Indices> groups_; ///< by folder and stem
    std::map<std::size_t, const Indices*> group_of_;
    std::map<std::string, Indices> by_stem_name_; ///< of all folders
    std::map<Path, Indices> unpaired_by_folder_;  ///< shaders whose group is not a complete pipeline
    std::set<Chain> added_;                       ///< several define sets can produce the same chain
    Programs programs_;
};

} // namespace

Stages stages_of(const Indices& indices, const std::vector<Shader>& shaders) {
    Stages stages;
    stages.reserve(indices.size());
    for (const std::size_t index : indices) {
        stages.push_back(&shaders[index]);
    }
    return stages;
}

Programs guess_programs(const Indices& ungrouped, const std::vector<Shader>& shaders,
                        const vfs::FileSystem& files) {
    return Guesser(ungrouped, shaders, files).run();
}

std::vector<Indices> split_by_define_set(const Indices& group, const std::vector<Shader>& shaders) {
    std::map<std::string, std::size_t> entries; // per file, stage and entry point
    const auto key = [&](std::size_t i) {
        return shaders[i].path + '\n' + std::string(to_string(shaders[i].stage.value_or(Stage::Vertex))) +
               '\n' + shaders[i].entry_point.value_or("");
    };
    for (const std::size_t i : group) {
        ++entries[key(i)];
    }
    // These hold places in the group, so that each list keeps the group's order.
    std::map<std::vector<std::string>, Indices> by_set;
    Indices in_all_sets;
    for (std::size_t place = 0; place < group.size(); ++place) {
        (entries[key(group[place])] > 1 ? by_set[shaders[group[place]].defines] : in_all_sets)
            .push_back(place);
    }
    std::vector<Indices> lists;
    for (const auto& [defines, own] : by_set) {
        Indices list;
        std::ranges::merge(own, in_all_sets, std::back_inserter(list));
        for (std::size_t& place : list) {
            place = group[place];
        }
        if (list.size() == entries.size()) {
            lists.push_back(std::move(list));
        }
    }
    return by_set.empty() ? std::vector<Indices>{group} : lists;
}

} // namespace glslinspect::link
