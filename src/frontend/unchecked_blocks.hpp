#pragma once

#include "frontend/declarations.hpp"
#include "frontend/glsl/branches.hpp"
#include "frontend/shader_result.hpp"

namespace glslinspect::frontend {

/// The blocks in a unit's text that `result` has no layout for. `code` is the preprocessed text, and `losses`
/// has the errors that cost single blocks. The shader's first error is the reason for any other.
std::vector<UncheckedBlock> find_unchecked_blocks(const ShaderResult& result, const source::Unit& unit,
                                                  const Branches& branches, const Code& code,
                                                  const Losses& losses);

/// For a unit that could not be preprocessed: all of its blocks, because of `error`.
std::vector<UncheckedBlock> all_blocks_unchecked(const source::Unit& unit, const Problem& error);

} // namespace glslinspect::frontend
