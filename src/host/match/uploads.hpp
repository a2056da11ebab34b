#pragma once

#include "host/match/candidates.hpp"

namespace glslinspect::host {

/// A write or a push that a block has read in a run.
struct BlockUpload {
    std::uint64_t start = 0;
    std::uint64_t size = 0;
    UploadedStructs structs;
};

/// The structs that the upload may have given to the group's bytes. If there is one, it is the group's.
std::vector<Candidate> uploaded_candidates(const BlockUpload& upload, const ViewGroup& group,
                                           const HostStructs& structs);

} // namespace glslinspect::host
