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
    std::optional<std::size_t> search_number;
    std::set<std::string> possibly_uploaded;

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

std::vector<std::string> found_by_of(const Candidate& candidate) {
    std::vector<std::string> found_by;
    if (candidate.name.is_same || (candidate.name.shares_word && candidate.name.storage > 0)) {
        found_by.emplace_back("name");
    }
    if (candidate.members.points > points::distinctive_member || found_by.empty()) {
        found_by.emplace_back("members");
    }
    if (candidate.source_points > 0) {
        found_by.emplace_back("source");
    }
    return found_by;
}

std::string describe_lack_of_struct(const Group& group) {
    if (!group.possibly_uploaded.empty()) {
        return fmt::format(
            "the run gave it {}, and the debug information does not tell which",
            list_in_words({group.possibly_uploaded.begin(), group.possibly_uploaded.end()}, "or"));
    }
    return group.views.back().needs_map ? "its elements are not structs"
                                        : "no struct has enough in common with it";
}

Entry unpaired(const Group& group, std::string reason) {
    const bool is_element = group.views.back().kind == BlockView::Kind::Element;
    return {.pair = {.reason = std::move(reason)}, .view_index = is_element ? group.views.size() - 1 : 0};
}

class Pairer {
public:
    Pairer(const HostStructs& structs, Purpose purpose, const vfs::FileSystem& files,
           const FileTest& is_excluded)
        : structs_(structs), purpose_(purpose), index_(structs, files, is_excluded), named_(structs, index_),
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
        search_.run();
        for (BlockGroups& block : blocks) {
            for (Group& group : block.groups) {
                if (!is_covered(block, group)) {
                    add_found(group);
                }
                finish(*block.input, group);
            }
        }
        return std::move(result_);
    }

private:
    /// Adds the pairs that are known, and leaves the rest to the search.
    BlockGroups begin(const BlockToPair& input) {
        BlockGroups block{&input, SourcePath(input.shader->path, index_.files())};
        // Names are enough to find a struct, even if there is no layout to compare it with.
        const Layout* const layout = layout_to_mirror(*input.block);
        for (ViewGroup& views : view_groups_of(*input.block, layout ? *layout : input.block->computed())) {
            block.groups.push_back({std::move(views)});
        }
        for (const config::StructMap& map : input.maps) {
            // Without --host, the struct may be in a file that was not read.
            if (purpose_ != Purpose::Run || map.says_none()) {
                add_mapped(block, map);
            }
        }
        for (Group& group : block.groups) {
            add_stored(block, group);
            const bool is_uploaded = add_uploaded(block, group);
            if (purpose_ != Purpose::Run && !is_uploaded && !group.is_mapped &&
                std::ranges::none_of(group.entries, &Entry::is_from_flag)) {
                group.search_number = search_.add(*input.shader, *input.block, group.views);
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
            const Candidate candidate =
                best_view(views, structs_, type, Origin::Known).value_or(Candidate{type});
            const auto [group, view_index] = places[candidate.view_index];
            add_pair(*group, type, view_index, {"map"}).is_from_flag |= map.is_flag();
            group->is_mapped = true;
            search_.add_known(*block.input->shader, *block.input->block, candidate);
        }
    }

    void add_stored(const BlockGroups& block, Group& group) {
        if (purpose_ == Purpose::Run || (purpose_ == Purpose::Lock && group.is_mapped)) {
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
                const Candidate candidate =
                    best_view(group.views, structs_, type, Origin::Known).value_or(Candidate{type});
                Entry& entry = add_pair(group, type, candidate.view_index, {"lock"});
                entry.pair.lock = HostPair::Lock::Stored;
                entry.is_from_flag |= stored.is_from_flag;
                search_.add_known(*block.input->shader, *block.input->block, candidate);
            }
        }
    }

    /// Returns whether the run gave the group a struct.
    bool add_uploaded(const BlockGroups& block, Group& group) {
        if (group.is_mapped && group.entries.empty()) {
            return false; // to none
        }
        bool is_uploaded = false;
        for (const BlockUpload& upload : block.input->uploads) {
            const std::vector<Candidate> found = uploaded_candidates(upload, group.views, structs_);
            if (found.size() != 1) {
                for (const Candidate& candidate : found) {
                    group.possibly_uploaded.insert(structs_.names.at(candidate.type).front());
                }
                continue;
            }
            std::vector<std::string>& found_by =
                add_pair(group, found[0].type, found[0].view_index, {}).pair.found_by;
            if (!contains(found_by, "run")) {
                found_by.emplace_back("run");
            }
            search_.add_known(*block.input->shader, *block.input->block, found[0]);
            is_uploaded = true;
        }
        return is_uploaded;
    }

    /// Whether the group is a runtime array's element, and the block's struct declares that array.
    [[nodiscard]] bool is_covered(const BlockGroups& block, const Group& group) const {
        const Group& fixed = block.groups.front();
        return &group != &fixed && std::ranges::any_of(fixed.entries, [&](const Entry& entry) {
            return entry.pair.state == State::Paired &&
                   declares_open_array(fixed.views[entry.view_index], structs_.types, *entry.type);
        });
    }

    void add_found(Group& group) {
        const std::vector<Choice> choices =
            group.search_number ? search_.choices_for(*group.search_number) : std::vector<Choice>();
        if (purpose_ == Purpose::Lock && !choices.empty() && choices.front().reason.empty()) {
            group.entries.clear();
        }
        const bool is_locked = group.has_pair();
        for (const auto& [candidate, reason] : choices) {
            if (reason.empty() && !is_locked) {
                for (const TypeId layout : index_.layouts_of(candidate.type)) {
                    add_pair(group, layout, candidate.view_index, found_by_of(candidate));
                }
            } else if (std::ranges::find(group.entries, std::optional(candidate.type), &Entry::type) ==
                           group.entries.end() &&
                       (!is_locked || choices.front().reason.empty())) {
                HostPair& pair = add_pair(group, candidate.type, candidate.view_index, {}).pair;
                pair.state = State::Suggested;
                pair.reason = reason.empty() ? "the lock has another struct for the block" : reason;
            }
        }
        if (group.entries.empty() && (group.search_number || !group.possibly_uploaded.empty())) {
            group.entries.push_back(unpaired(group, describe_lack_of_struct(group)));
        }
    }

    /// Gives an entry the maps that accept it and reject it. Both keep the group's other pairs.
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
        if (entry.pair.state == State::Suggested) {
            values.push_back(named_.map_value(*entry.type));
        }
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
        } else if (purpose_ != Purpose::Lock) {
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
            if (pair.state == State::Suggested || pair.is_seen_in_run()) {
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
                     const vfs::FileSystem& files, const FileTest& is_excluded) {
    return Pairer(structs, purpose, files, is_excluded).run(blocks);
}

} // namespace glslinspect::host
