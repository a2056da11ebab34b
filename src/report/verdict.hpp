#pragma once

#include "model/block.hpp"

namespace glslinspect::report {

/// What a block's layouts come to, in one line.
struct Verdict {
    enum class Kind { Confirmed, Unconfirmed, Unportable, Contradicted };

    Kind kind = Kind::Unconfirmed;
    std::string text;
};

/// Precondition: the block is in memory.
Verdict verdict_of(const Block& block);

/// A block's notes, with those that say the same of several packings joined.
std::vector<std::string> note_lines(const Block& block);

} // namespace glslinspect::report
