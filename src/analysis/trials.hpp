// Reads files again with other settings, to find out what they need.
#pragma once

#include "analysis/context.hpp"

namespace glslinspect::analysis {

struct Trial {
    FileJob job;
    const FileResult* before = nullptr; ///< its target counts if the code still names none
};

/// One result per trial.
std::vector<FileResult> run_trials(const std::vector<Trial>& trials, const Context& context);

/// The first shader of the file whose errors are reported, or null.
const frontend::ShaderResult* first_failure(const FileResult& result);

/// Whether `after` lacks a block, a `main` or a compiled shader that `before` has.
bool loses_something(const FileResult& before, const FileResult& after);

} // namespace glslinspect::analysis
