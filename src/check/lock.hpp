#pragma once

#include "model/report.hpp"

namespace glslinspect::check {

inline constexpr int lock_version = 1;

/// All that the lock keeps of a block: what the application's code depends on.
struct LockedBlock {
    std::string file; ///< that declares it, from the lock's folder
    std::string name;
    std::string storage;
    std::string packing;
    std::optional<std::uint32_t> set;
    std::optional<std::uint32_t> binding;
    std::vector<std::uint64_t> array;
    std::vector<Field> fields; ///< with no sizes and alignments, and every struct's type is "struct"

    bool operator==(const LockedBlock&) const = default;
};

/// Precondition: the block is in memory.
LockedBlock lock_block(const Block& block, const std::string& lock_path);

/// The text of a lock that will be stored at `lock_path`: each distinct block once, sorted.
std::string lock_text(const Report& report, const std::string& lock_path);

/// Throws InputError for a lock that is damaged, or of a later version.
std::vector<LockedBlock> parse_lock(std::string_view text, const std::string& lock_path);

} // namespace glslinspect::check
