// CodeView does not record alignments, and a fix can only be tried on a layout that they explain.
#pragma once

#include "host/model/types.hpp"

namespace glslinspect::host::pdb {

/// What is taken for an alignas whose value is not known. It is by far the most common one in GPU data.
inline constexpr std::uint64_t likely_alignment = 16;

/// As much of `wanted` as the layout allows, or 0 if that is no more than `natural`.
std::uint64_t possible_alignment(std::uint64_t wanted, std::uint64_t natural, std::uint64_t offset,
                                 std::uint64_t size);

/// The greatest alignment of a member, or 1.
std::uint64_t alignment_of_members(const HostType& record, const TypeTable& types);

/// Gives each member that follows an unexplained gap an alignment that explains it, if there is one. The same
/// for the struct and a gap at its end.
void infer_alignments(HostType& record, const TypeTable& types);

} // namespace glslinspect::host::pdb
