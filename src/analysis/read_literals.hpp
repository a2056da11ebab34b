#pragma once

#include "analysis/jobs.hpp"

namespace glslinspect::analysis {

/// Reads the shaders in the literals of an application's source. Returns nothing if the file is not one, or
/// has none. Precondition: `text` is decoded.
std::optional<FileResult> read_literals(const FileJob& job, std::string_view text,
                                        source::IncludeSearch& search);

/// For a walked file whose literals could not be read at all: names their blocks. Returns nothing for any
/// other file.
std::optional<std::vector<UncheckedBlock>> unread_literals(const FileJob& job, std::string_view text,
                                                           const Problem& problem);

} // namespace glslinspect::analysis
