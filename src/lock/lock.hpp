#pragma once

#include "model/report.hpp"
#include "model/stored_pair.hpp"
#include "vfs/file_system.hpp"

#include <tuple>

namespace glslinspect::lock {

inline constexpr int lock_version = 1;

/// The parts of a block that the application's code depends on.
struct LockedBlock {
    std::string file; ///< the declaring file, relative to the lock's folder
    std::string name;
    std::string storage;
    std::string packing;
    std::optional<std::uint32_t> set;
    std::optional<std::uint32_t> binding;
    std::vector<std::uint64_t> array;
    std::vector<Field> fields; ///< without sizes or alignments; every struct's type is "struct"

    /// The shaders that use this layout. Only stored if macros give the declaration several layouts, or if
    /// several literals or sections of its file declare it. Two literals may have one name.
    std::vector<std::string> users;

    /// The structs of all those shaders. Releases that do not know them ignore them.
    std::vector<StoredPair> pairs;

    /// Ignores `users` and `pairs`.
    bool operator==(const LockedBlock& other) const {
        return std::tie(file, name, storage, packing, set, binding, array, fields) ==
               std::tie(other.file, other.name, other.storage, other.packing, other.set, other.binding,
                        other.array, other.fields);
    }
};

/// Where a lock is stored, which its paths start from.
struct LockPlace {
    std::string path;
    const vfs::FileSystem& files;
};

/// Precondition: the block is in memory.
LockedBlock lock_block(const Block& block, const LockPlace& place);

/// How a lock names a shader: "sky.vert vertex SKINNED", or "app.py:SKY vertex" for a literal.
std::string lock_user(const Shader& shader, const LockPlace& place);

/// The text of a lock that will be stored at `place`: each distinct block once, sorted.
std::string lock_text(const Report& report, const PairsByBlock& pairs, const LockPlace& place);

/// Throws InputError if the lock is damaged or has an unsupported version.
std::vector<LockedBlock> parse_lock(std::string_view text, const std::string& lock_path);

/// For the result of `lock_text`. Throws InputError if it must not be stored, because it cannot be read.
std::vector<LockedBlock> parse_new_lock(std::string_view text, const std::string& lock_path);

/// For a text that `parse_lock` rejects.
bool may_have_pairs(std::string_view text);

} // namespace glslinspect::lock
