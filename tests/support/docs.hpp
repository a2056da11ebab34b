#pragma once

#include "support/scratch.hpp"

#include <vector>

namespace glslinspect::testing {

/// The contents of a page's code blocks of one language. Fails the test if there are none.
std::vector<std::string> fenced(const std::string& page, std::string_view language);

/// The only one of those that contains `marker`.
std::string fenced_with(const std::string& page, std::string_view language, std::string_view marker);

/// Runs each `$ command` of a `console` block. The lines below it must start its standard output, and if
/// there are none it must succeed.
void check_transcript(const Scratch& scratch, const std::string& transcript);

} // namespace glslinspect::testing
