#pragma once

#include "source/expansion.hpp"
#include "source/include/include_search.hpp"
#include "source/syntax_names.hpp"

namespace glslinspect::source {

/// Expands includes before preprocessing, because they may contain stage markers. `preamble` is a path, or
/// empty. Throws InputError if the result is too large or the preamble cannot be read.
Expansion expand_includes(CodeLines code, const std::string& preamble, const SearchPaths& paths,
                          IncludeSearch& search);

} // namespace glslinspect::source
