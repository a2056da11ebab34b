#pragma once

#include "lock/changes.hpp"

namespace glslinspect::lock {

/// A change, and where it is in the source.
struct BlockChange {
    Change change;
    std::string block;
    Location at;
    Location block_at; ///< empty for a removed block
};

struct Comparison {
    std::vector<BlockChange> changes;
    PairsByBlock pairs; ///< the lock's, which follow a block that was edited, renamed or moved
};

/// Matches the blocks of `shaders` with those of the lock. `paths` are the files and folders that the run was
/// given.
Comparison compare_with_lock(const std::vector<Shader>& shaders, const std::vector<LockedBlock>& lock,
                             const LockPlace& place, const std::vector<std::string>& paths);

} // namespace glslinspect::lock
