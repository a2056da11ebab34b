#include "lock/compare.hpp"

#include "model/member_index.hpp"
#include "util/text.hpp"

#include <map>
#include <set>

namespace glslinspect::lock {
namespace {

Path declaring_file(const LockedBlock& locked, const LockPlace& place) {
    return (Path(place.path).parent() / locked.file).normal();
}

/// `run --save` names a file after its content, as "sky-1A2B3C4D.frag", so the name does not outlast an edit.
bool is_saved_shader(const LockedBlock& locked) {
    const std::string stem = Path(locked.file).stem();
    const std::size_t dash = stem.rfind('-');
    return dash != std::string::npos && stem.size() - dash == 9 &&
           stem.find_first_not_of("0123456789ABCDEF", dash + 1) == std::string::npos;
}

/// What a run has read. A locked block counts as removed only if the run would have found it.
struct Scope {
    const std::vector<Shader>& shaders;
    const std::vector<std::string>& paths;
    const std::vector<LockedBlock>& lock;
    const LockPlace& place;

    [[nodiscard]] bool covers(const LockedBlock& locked) const {
        const Path file = place.files.absolute(declaring_file(locked, place));
        const auto is_file = [&](const std::string& path) { return place.files.absolute(path) == file; };
        const auto includes_file = [&](const Shader& shader) {
            return std::ranges::any_of(shader.includes, is_file);
        };
        const auto failed_to_read_file = [&](const Shader& shader) {
            return shader.may_lack_blocks() && (is_file(shader.path) || includes_file(shader));
        };
        const auto contains_file = [&](const std::string& path) {
            return path_within(place.files.absolute(path), file).has_value();
        };
        // If macros give a block several layouts, this one may belong to a shader outside the run.
        const auto is_variant = [&](const LockedBlock& other) {
            return other.file == locked.file && other.name == locked.name;
        };
        return std::ranges::none_of(shaders, failed_to_read_file) &&
               (!place.files.exists(file) || std::ranges::any_of(paths, contains_file) ||
                (std::ranges::count_if(lock, is_variant) == 1 &&
                 std::ranges::any_of(shaders, includes_file)));
    }
};

/// A block of this run that has no identical entry in the lock.
struct NewBlock {
    LockedBlock now;
    const Block* block = nullptr;
    std::vector<BlockKey> users;
    bool is_matched = false;
};

/// Finds the current block that each locked block has become.
class BlockMatcher {
public:
    BlockMatcher(const std::vector<Shader>& shaders, const std::vector<LockedBlock>& lock,
                 const LockPlace& place)
        : shaders_(shaders), place_(place) {
        for (const LockedBlock& locked : lock) {
            locked_.emplace(locked.file, &locked);
        }
    }

    Comparison run(const Scope& scope) {
        std::vector<std::pair<const Shader*, const Block*>> remaining;
        for (const Shader& shader : shaders_) {
            for (const Block& block : shader.blocks) {
                if (block.in_memory() && !(shader.embedding && claim_entry(shader, block, Edits::None))) {
                    remaining.emplace_back(&shader, &block);
                }
            }
        }
        for (const auto& [shader, block] : remaining) {
            if (!shader->embedding || !claim_entry(*shader, *block, Edits::Any)) {
                match_exactly(*shader, *block);
            }
        }
        std::vector<const LockedBlock*> missing;
        for (const auto& [file, locked] : locked_) {
            if (!matched_.contains(locked) && !match_by_name(*locked)) {
                missing.push_back(locked);
            }
        }
        for (const bool is_unchanged : {true, false}) {
            std::erase_if(missing, [&](const LockedBlock* locked) {
                return is_saved_shader(*locked) && match_closest(*locked, [&](const LockedBlock& now) {
                                                       return now.name == locked->name &&
                                                              (!is_unchanged || now.fields == locked->fields);
                                                   }) != nullptr;
            });
        }
        for (const LockedBlock* const locked : missing) {
            if (scope.covers(*locked) && !match_renamed(*locked) && !match_in_other_file(*locked)) {
                changes_.push_back({{edit::BlockRemoved{locked->storage}},
                                    locked->name,
                                    {place_.files.tidy(declaring_file(*locked, place_))}});
            }
        }
        for (const NewBlock& entry : new_blocks_) {
            if (!entry.is_matched) {
                record({{edit::BlockAdded{}}}, *entry.block);
            }
        }
        return {std::move(changes_), std::move(pairs_)};
    }

private:
    void pass_on_pairs(const LockedBlock& locked, const BlockKey& heir) {
        for (const StoredPair& pair : locked.pairs) {
            if (!contains(pairs_[heir], pair)) {
                pairs_[heir].push_back(pair);
            }
        }
    }

    enum class Edits { None, Any };

    /// Literals need not have names of their own, so an entry that lists a name twice stands for any two of
    /// them. Those that are unchanged claim their entries first, wherever they have moved in the file.
    bool claim_entry(const Shader& shader, const Block& block, Edits edits) {
        const std::string user = lock_user(shader, place_);
        const LockedBlock now = lock_block(block, place_);
        const auto [first, last] = locked_.equal_range(now.file);
        const auto own = std::find_if(first, last, [&](const auto& entry) {
            const LockedBlock& locked = *entry.second;
            return (edits == Edits::None ? locked == now
                                         : locked.name == now.name && locked.storage == now.storage) &&
                   std::ranges::count(locked.users, user) > claims_[{&locked, user}];
        });
        if (own != last) {
            ++claims_[{own->second, user}];
            accept(*own->second, now, shader, block);
        }
        return own != last;
    }

    void accept(const LockedBlock& locked, const LockedBlock& now, const Shader& shader, const Block& block) {
        matched_.insert(&locked);
        pass_on_pairs(locked, key_of(shader, block));
        record(changes_between(locked, now), block);
    }

    /// Matches the entry that names the shader, or else an identical entry.
    void match_exactly(const Shader& shader, const Block& block) {
        const std::string user = lock_user(shader, place_);
        const BlockKey key = key_of(shader, block);
        LockedBlock now = lock_block(block, place_);
        const auto [first, last] = locked_.equal_range(now.file);
        const auto is_own = [&](const auto& entry) {
            return entry.second->name == now.name && entry.second->storage == now.storage &&
                   contains(entry.second->users, user);
        };
        // A SPIR-V module can have several blocks of one name.
        if (!shader.embedding && std::count_if(first, last, is_own) == 1) {
            accept(*std::find_if(first, last, is_own)->second, now, shader, block);
            return;
        }
        const auto same = std::find_if(first, last, [&](const auto& entry) { return *entry.second == now; });
        if (same != last) {
            matched_.insert(same->second);
            pass_on_pairs(*same->second, key);
        } else if (const auto known = std::ranges::find(new_blocks_, now, &NewBlock::now);
                   known != new_blocks_.end()) {
            known->users.push_back(key);
        } else {
            new_blocks_.push_back({std::move(now), &block, {key}});
        }
    }

    /// Among the new blocks that `qualifies` accepts, matches the one with the fewest changes. Returns it, or
    /// null.
    template <class Predicate>
    const NewBlock* match_closest(const LockedBlock& locked, Predicate qualifies) {
        NewBlock* closest = nullptr;
        std::vector<Change> fewest;
        for (NewBlock& entry : new_blocks_) {
            if (entry.is_matched || !qualifies(entry.now)) {
                continue;
            }
            std::vector<Change> changes = changes_between(locked, entry.now);
            if (closest == nullptr || changes.size() < fewest.size()) {
                closest = &entry;
                fewest = std::move(changes);
            }
        }
        if (closest != nullptr) {
            record(fewest, *closest->block);
            closest->is_matched = true;
            for (const BlockKey& user : closest->users) {
                pass_on_pairs(locked, user);
            }
        }
        return closest;
    }

    bool match_by_name(const LockedBlock& locked) {
        const auto has_same_name = [&](const LockedBlock& now) {
            return now.file == locked.file && now.name == locked.name;
        };
        return match_closest(locked, has_same_name) != nullptr;
    }

    bool match_renamed(const LockedBlock& locked) {
        const NewBlock* const renamed = match_closest(locked, [&](const LockedBlock& now) {
            return now.file == locked.file && now.fields == locked.fields;
        });
        if (renamed != nullptr) {
            record({{edit::BlockRenamed{locked.name}}}, *renamed->block);
        }
        return renamed != nullptr;
    }

    /// Moving a block to another file is not a change.
    bool match_in_other_file(const LockedBlock& locked) {
        const auto is_moved_copy = [&](LockedBlock now) {
            now.file = locked.file;
            return now == locked;
        };
        if (match_closest(locked, is_moved_copy) != nullptr) {
            return true;
        }
        // The shader that declared the block may now include it from a shared header.
        const Path file = place_.files.absolute(declaring_file(locked, place_));
        for (const Shader& shader : shaders_) {
            if (place_.files.absolute(shader.path) != file) {
                continue;
            }
            for (const Block& block : shader.blocks) {
                if (block.in_memory() && block.name == locked.name) {
                    const LockedBlock now = lock_block(block, place_);
                    pass_on_pairs(locked, key_of(shader, block));
                    const auto is_included = [&](const LockedBlock& other) { return other == now; };
                    return is_moved_copy(now) || match_closest(locked, is_included) != nullptr ||
                           std::ranges::any_of(new_blocks_, is_included, &NewBlock::now);
                }
            }
        }
        return false;
    }

    void record(const std::vector<Change>& changes, const Block& block) {
        MemberIndex members(block.members);
        for (const Change& change : changes) {
            const Location& at = change.path.empty() ? block.at : members.at_path(change.path).at;
            // An edit to a struct changes every use of it, and is recorded once.
            const bool is_in_struct = change.path.find('.') != std::string::npos && at.line != 0;
            if (!is_in_struct || struct_edits_.emplace(at, change.only_adds()).second) {
                changes_.push_back({change, block.name, at, block.at});
            }
        }
    }

    const std::vector<Shader>& shaders_;
    const LockPlace& place_;
    std::multimap<std::string, const LockedBlock*> locked_; ///< by file
    std::set<const LockedBlock*> matched_;
    std::map<std::pair<const LockedBlock*, std::string>, std::ptrdiff_t> claims_; ///< by entry and user
    std::vector<NewBlock> new_blocks_;
    std::set<std::pair<Location, bool>> struct_edits_;
    std::vector<BlockChange> changes_;
    PairsByBlock pairs_;
};

} // namespace

Comparison compare_with_lock(const std::vector<Shader>& shaders, const std::vector<LockedBlock>& lock,
                             const LockPlace& place, const std::vector<std::string>& paths) {
    return BlockMatcher(shaders, lock, place).run({shaders, paths, lock, place});
}

} // namespace glslinspect::lock
