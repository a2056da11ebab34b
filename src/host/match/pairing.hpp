#pragma once

#include "config/struct_map.hpp"
#include "host/match/struct_index.hpp"
#include "host/match/uploads.hpp"
#include "model/error.hpp"
#include "model/host_pair.hpp"
#include "model/stored_pair.hpp"
#include "vfs/file_system.hpp"

namespace glslinspect::host {

/// A block that needs a struct, with what maps, a lock and a run say about it.
struct BlockToPair {
    const Shader* shader = nullptr;
    const Block* block = nullptr;
    std::vector<config::StructMap> maps;
    std::vector<StoredPair> stored;
    std::vector<BlockUpload> uploads;
};

/// A struct for one group of a block's views, or the lack of one.
struct Pairing {
    HostPair pair; ///< `pair_blocks` leaves out the verdict and the fix
    const Block* block = nullptr;
    BlockView view;
    TypeId type = 0; ///< not set if it is unpaired
};

struct Pairings {
    std::vector<Pairing> list;
    std::vector<Problem> problems; ///< maps and stored pairs that could not be applied
    PairsByBlock to_store;         ///< what a lock keeps of the list
};

/// What the pairs are for.
enum class Purpose {
    Check, ///< Stored pairs are compared. For a block that has some, any other struct is only suggested.
    Lock,  ///< Maps replace stored pairs. So does what a search pairs, unless --map made them.
    Run,   ///< Only the structs that a run saw are listed, since there is no --host.
};

Pairings pair_blocks(const std::vector<BlockToPair>& blocks, const HostStructs& structs, Purpose purpose,
                     const vfs::FileSystem& files, const FileTest& is_excluded);

} // namespace glslinspect::host
