#pragma once

#include "model/unchecked_block.hpp"
#include "source/expansion.hpp"
#include "source/syntax_names.hpp"

namespace glslinspect::source {

struct SpliceEffects {
    bool is_incomplete = false;            ///< the application's text has code that this one lacks
    std::vector<UncheckedBlock> unchecked; ///< the blocks that were removed
};

/// Makes a literal's text fit for the compiler: removes each declaration that a splice could change, and
/// those that depend on it. What is left has the same layouts whatever the application supplies.
SpliceEffects remove_splices(Expansion& expansion);

UncheckedBlock spliced_block(std::string name, Location at);

/// Every block in the lines, for the reason that `like` has. Names may have splices.
std::vector<UncheckedBlock> blocks_in(const std::vector<Line>& lines, const Expansion& expansion,
                                      const UncheckedBlock& like);

/// The same for one file or literal, with no includes.
std::vector<UncheckedBlock> blocks_in(const CodeLines& code, const std::string& path,
                                      const UncheckedBlock& like);

} // namespace glslinspect::source
