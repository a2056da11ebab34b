#pragma once

#include "link/programs.hpp"

namespace glslinspect::link {

/// Indices into the shaders of a run.
using Indices = std::vector<std::size_t>;

Stages stages_of(const Indices& indices, const std::vector<Shader>& shaders);

/// Groups single-stage files by folder and stem. This is a guess, so a combination that links is preferred:
/// one without the geometry or tessellation stages, with another file for a stage, with an unpaired shader
/// from the same folder, or with a further stage of the same stem from another folder.
Programs guess_programs(const Indices& ungrouped, const std::vector<Shader>& shaders,
                        const vfs::FileSystem& files);

/// Returns one list per define set. A shader that has no define sets is in every list.
std::vector<Indices> split_by_define_set(const Indices& group, const std::vector<Shader>& shaders);

} // namespace glslinspect::link
