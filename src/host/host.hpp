#pragma once

#include "host/match/pairing.hpp"

namespace glslinspect::host {

/// The names that a map may use for a block: its own, and that of the GLSL struct that is its only member or
/// the element of its open array.
std::vector<std::string> mappable_names(const Block& block);

struct CheckResult {
    std::vector<HostPair> pairs;
    std::vector<HostMismatch> mismatches;
    std::vector<Problem> errors;
    std::vector<std::string> notices;
    PairsByBlock to_store;
};

/// Pairs blocks with structs, compares each pair and looks for fixes. If `only_blocks` is not empty, only the
/// blocks with those names are compared and listed.
CheckResult check_blocks(
    const std::vector<BlockToPair>& blocks, HostStructs structs, const vfs::FileSystem& files,
    const std::vector<std::string>& only_blocks, Purpose purpose = Purpose::Check,
    const FileTest& is_excluded = [](const std::string&) { return false; });

/// The error for a check in which no block was paired. Returns nothing if one was, or if a
/// locked struct is gone, which is a finding.
std::optional<Problem> require_a_pair(const std::vector<HostPair>& pairs,
                                      const std::vector<std::string>& host_files, Language language);

} // namespace glslinspect::host
