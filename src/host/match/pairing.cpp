#include "host/match/pairing.hpp"

#include "host/match/named_structs.hpp"
#include "host/match/search.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::host {
namespace {

using State = HostPair::State;

/// A struct for a group of views, or the reason why there is none.
struct Entry {
    HostPair pair;
    std::size_t view_index = 0;
    std::optional<TypeId> type;
    bool is_from_flag = false; ///< now, or when it was stored
};

/// One group of a block's views on its way to being paired.
struct Group {
    ViewGroup views;
    std::vector<Entry> entries;
    bool is_mapped = false;
    bool is_mapped_by_flag = false;
    bool is_searched = false;
    std::vector<Candidate> candidates;

    [[nodiscard]] bool has_pair() const {
        return std::ranges::any_of(entries,
                                   [](const Entry& entry) { return entry.pair.state == State::Paired; });
    }
};

struct BlockGroups {
    const BlockToPair* input = nullptr;
    SourcePath shader;
    std::vector<Group> groups;
};

std::vector<std::string> found_by_of(const Choice& choice) {
    const Evidence& evidence = choice.candidate.evidence;
    const bool members_suffice = evidence.specificity >= Specificity::Distinctive &&
                                 evidence.members >= MemberFit::Most && evidence.shared_names > 1;
    std::vector<std::string> found_by;
    if (evidence.name >= NameFit::Generic ||
        (evidence.name == NameFit::Related && !(members_suffice && evidence.names_storage))) {
        found_by.emplace_back("name");
    }
    if (members_suffice || evidence.name < NameFit::Generic) {
        found_by.emplace_back("members");
    }
    if (choice.won_by_path) {
        found_by.emplace_back("nearness");
    }
    return found_by;
}

std::string describe_reason(const Choice& choice, const HostStructs& structs) {
    const BlockToPair* const claimant = choice.candidate.claimant;
    switch (choice.reason) {
    case ReasonNotCompared::FewNamesAgree: return "too few member names match";
    case ReasonNotCompared::HoldsPointer: return "it holds a pointer";
    case ReasonNotCompared::FitsOtherBlock:
        return claimant
                   ? fmt::format("it fits {} of {} better", claimant->block->name, claimant->shader->path)
                   : "it is in another part of the project";
    case ReasonNotCompared::EquallyLikely:
        return structs.names.at(choice.rival).front() + " is equally likely";
    case ReasonNotCompared::FitsWorse: return structs.names.at(choice.rival).front() + " fits better";
    case ReasonNotCompared::None: break;
    }
    return "the lock has another struct for the block";
}

std::string describe_lack_of_struct(const Group& group) {
    if (std::ranges::any_of(group.candidates, can_be_paired)) {
        return "the similar structs belong with other blocks";
    }
    return group.views.back().needs_map ? "its elements are not structs"
                                        : "no struct has a similar name or similar members";
}

Entry unpaired(const Group& group, std::string reason) {
    const bool is_element = group.views.back().kind == BlockView::Kind::Element;
    return {.pair = {.reason = std::move(reason)}, .view_index = is_element ? group.views.size() - 1 : 0};
}

class Pairer {
public:
    Pairer(const HostStructs& structs, Purpose purpose, const vfs::FileSystem& files)
        : structs_(structs), purpose_(purpose), index_(structs, files), named_(structs, index_),
          search_(structs, index_) {}

    Pairings run(const std::vector<BlockToPair>& inputs) {
        for (const BlockToPair& input : inputs) {
            for (const StoredPair& stored : input.stored) {
                named_.reserve(stored);
            }
        }
        std::vector<BlockGroups> blocks;
        blocks.reserve(inputs.size());
        for (const BlockToPair& input : inputs) {
            blocks.push_back(begin(input));
        }
        for (BlockGroups& block : blocks) {
            for (Group& group : block.groups) {
                if (group.is_searched && !is_covered(block, group)) {
                    add_found(block, group);
                }
                finish(*block.input, group);
            }
        }
        return std::move(result_);
    }

private:
    /// Adds the pairs that maps and the lock name, and finds the candidates for the rest.
    BlockGroups begin(const BlockToPair& input) {
        BlockGroups block{&input, SourcePath(input.shader->path, index_.files())};
        // Names are enough to find a struct, even if there is no layout to compare it with.
        const Layout* const layout = layout_to_mirror(*input.block);
        for (ViewGroup& views : view_groups_of(*input.block, layout ? *layout : input.block->computed())) {
            block.groups.push_back({std::move(views)});
        }
        for (const config::StructMap& map : input.maps) {
            add_mapped(block, map);
        }
        for (Group& group : block.groups) {
            add_stored(block, group);
            group.is_searched = !group.is_mapped && std::ranges::none_of(group.entries, &Entry::is_from_flag);
            if (group.is_searched) {
                group.candidates = search_.add(input, group.views, block.shader);
            }
        }
        return block;
    }

    /// Returns the entry for the struct, which the group may have already.
    Entry& add_pair(Group& group, TypeId type, std::size_t view_index, std::vector<std::string> found_by) {
        const auto known = std::ranges::find(group.entries, std::optional(type), &Entry::type);
        if (known != group.entries.end()) {
            return *known;
        }
        return group.entries.emplace_back(Entry{{.state = State::Paired,
                                                 .type = structs_.names.at(type).front(),
                                                 .type_at = structs_.types[type].at,
                                                 .found_by = std::move(found_by)},
                                                view_index,
                                                type});
    }

    /// A map that names the GLSL struct selects only that view.
    void add_mapped(BlockGroups& block, const config::StructMap& map) {
        ViewGroup views;
        std::vector<std::pair<Group*, std::size_t>> places;
        for (Group& group : block.groups) {
            for (std::size_t v = 0; v < group.views.size(); ++v) {
                if (map.block == block.input->block->name || map.block == group.views[v].struct_name) {
                    views.push_back(group.views[v]);
                    places.emplace_back(&group, v);
                }
            }
        }
        if (map.says_none() || views.empty()) {
            for (const auto& [group, view_index] : places) {
                group->is_mapped = true;
                group->is_mapped_by_flag |= map.is_flag();
            }
            return;
        }
        const MappedStructs mapped = named_.of_map(map, block.shader);
        if (mapped.types.empty()) {
            const auto [group, view_index] = places.front();
            result_.problems.push_back(mapped.problem);
            group->entries.push_back({{.reason = mapped.reason}, view_index});
            group->is_mapped = true;
        }
        for (const TypeId type : mapped.types) {
            const Candidate candidate = index_.best_view(views, type, Origin::Named);
            const auto [group, view_index] = places[candidate.view_index];
            add_pair(*group, type, view_index, {"map"}).is_from_flag |= map.is_flag();
            group->is_mapped = true;
            search_.add_named(*block.input, candidate, block.shader);
        }
    }

    void add_stored(const BlockGroups& block, Group& group) {
        if (purpose_ == Purpose::Lock && group.is_mapped) {
            return;
        }
        for (const StoredPair& stored : block.input->stored) {
            // With two groups, the second is the runtime array's element.
            if (&group != (stored.part.empty() ? &block.groups.front() : &block.groups.back())) {
                continue;
            }
            if (stored.type.empty()) {
                group.is_mapped |= purpose_ == Purpose::Check;
                continue;
            }
            const std::vector<TypeId> types = named_.of_stored(stored);
            if (types.empty()) {
                Entry& gone = group.entries.emplace_back(
                    unpaired(group, fmt::format("its locked struct {} is gone", stored.type)));
                gone.pair.type = stored.type;
                gone.pair.type_at = {stored.file};
                gone.pair.lock = HostPair::Lock::StructGone;
            }
            for (const TypeId type : types) {
                const Candidate candidate = index_.best_view(group.views, type, Origin::Named);
                Entry& entry = add_pair(group, type, candidate.view_index, {"lock"});
                entry.pair.lock = HostPair::Lock::Stored;
                entry.is_from_flag |= stored.is_from_flag;
                search_.add_named(*block.input, candidate, block.shader);
            }
        }
    }

    /// Whether the group is a runtime array's element, and the block's struct declares that array.
    [[nodiscard]] bool is_covered(const BlockGroups& block, const Group& group) const {
        const Group& fixed = block.groups.front();
        return &group != &fixed && std::ranges::any_of(fixed.entries, [&](const Entry& entry) {
            return entry.pair.state == State::Paired &&
                   declares_open_array(fixed.views[entry.view_index], structs_.types, *entry.type);
        });
    }

    void add_found(const BlockGroups& block, Group& group) {
        const std::vector<Choice> choices = search_.choose(*block.input, group.candidates, block.shader);
        if (purpose_ == Purpose::Lock && !choices.empty() &&
            choices.front().reason == ReasonNotCompared::None) {
            group.entries.clear();
        }
        const bool is_locked = group.has_pair();
        for (const Choice& choice : choices) {
            const Candidate& candidate = choice.candidate;
            if (choice.reason == ReasonNotCompared::None && !is_locked) {
                for (const TypeId layout : index_.layouts_of(candidate.type)) {
                    add_pair(group, layout, candidate.view_index, found_by_of(choice));
                }
            } else if (std::ranges::find(group.entries, std::optional(candidate.type), &Entry::type) ==
                           group.entries.end() &&
                       (!is_locked || choice.reason == ReasonNotCompared::None ||
                        choice.reason == ReasonNotCompared::FitsWorse)) {
                HostPair& pair = add_pair(group, candidate.type, candidate.view_index, {}).pair;
                pair.state = State::Suggested;
                pair.reason = describe_reason(choice, structs_);
            }
        }
        if (group.entries.empty()) {
            group.entries.push_back(unpaired(group, describe_lack_of_struct(group)));
        }
    }

    /// Gives a suggestion the maps that accept it and reject it. Both keep the group's pairs.
    void add_settling_maps(Entry& entry, const Group& group, const Block& block) const {
        std::vector<std::string> values;
        for (const Entry& other : group.entries) {
            if (other.pair.state == State::Paired && !contains(values, named_.map_value(*other.type))) {
                values.push_back(named_.map_value(*other.type));
            }
        }
        const std::string& inner = group.views[entry.view_index].struct_name;
        const std::string key = fmt::format("{}:{}=", block.at.file, inner.empty() ? block.name : inner);
        entry.pair.rejecting_map =
            key + (values.empty() ? std::string(config::no_struct) : join(values, ","));
        values.push_back(named_.map_value(*entry.type));
        entry.pair.map = key + join(values, ",");
    }

    void leave_uncompared(HostPair& pair, const Group& group, const Block& block) {
        pair.reason = fmt::format("its {} layout depends on the driver, and no driver reported one",
                                  to_string(block.packing));
        pair.needs_driver = true;
        if (purpose_ == Purpose::Check && (group.is_mapped || pair.lock == HostPair::Lock::Stored)) {
            result_.problems.push_back({block.at,
                                        fmt::format("{} cannot be compared: {}", block.name, pair.reason),
                                        std::string(needs_driver_hint)});
            pair.state = State::Unpaired;
        } else if (purpose_ == Purpose::Check) {
            pair.state = State::Suggested;
        }
    }

    void finish(const BlockToPair& input, Group& group) {
        const Block& block = *input.block;
        std::vector<StoredPair>& to_store = result_.to_store[key_of(*input.shader, block)];
        if (group.is_mapped && group.entries.empty()) {
            const Entry& none = group.entries.emplace_back(unpaired(group, "it is mapped to none"));
            if (group.is_mapped_by_flag) {
                to_store.push_back({.part = group.views[none.view_index].member_name, .is_from_flag = true});
            }
        }
        for (Entry& entry : group.entries) {
            const BlockView& view = group.views[entry.view_index];
            HostPair& pair = entry.pair;
            if (pair.state == State::Paired) {
                to_store.push_back({view.member_name, pair.type, pair.type_at.file, entry.is_from_flag});
                if (!layout_to_mirror(block)) {
                    leave_uncompared(pair, group, block);
                }
            }
            if (pair.state == State::Suggested) {
                add_settling_maps(entry, group, block);
            }
            pair.shader = input.shader->path;
            pair.block = block.name;
            pair.part = view.member_name;
            pair.at = view.at;
            result_.list.push_back({pair, &block, view, entry.type.value_or(0)});
        }
    }

    const HostStructs& structs_;
    Purpose purpose_;
    StructIndex index_;
    NamedStructs named_;
    Search search_;
    Pairings result_;
};

} // namespace

Pairings pair_blocks(const std::vector<BlockToPair>& blocks, const HostStructs& structs, Purpose purpose,
                     const vfs::FileSystem& files) {
    return Pairer(structs, purpose, files).run(blocks);
}

} // namespace glslinspect::host
