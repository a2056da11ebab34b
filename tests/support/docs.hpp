#pragma once

#include "support/scratch.hpp"

#include <vector>

namespace glslinspect::testing {

/// The contents of a page's code blocks of one language. Fails the test if there are none.
std::vector<std::string> fenced(const std::string& page, std::string_view language);

/// Runs the `$ command` that starts each `console` block. The rest of the block must start its output.
void check_transcripts(const Scratch& scratch, const std::string& page);

/// The same for one block.
void check_transcript(const Scratch& scratch, const std::string& transcript);

} // namespace glslinspect::testing
