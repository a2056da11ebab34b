// What `check` and `run` print.
#pragma once

#include "analysis/pipeline.hpp"
#include "commands.hpp"
#include "report/overview.hpp"

namespace glslinspect::cli {

/// Whether the format is one for programs, so that nothing else may be printed into it.
bool has_document_format(const Options& options);

/// In a document format.
std::string document_for(const analysis::Analysis& analysis, Exit exit, const Options& options);

/// In any other format, and safe for a CI log.
std::string findings_for(const Report& report, const Options& options, const report::Style& style);

/// The last lines, which say what was checked.
std::string check_summary(const Report& report, Exit exit);

Exit exit_for_findings(const Report& report, const Options& options);

/// Throws InputError if it is too large to be read again.
std::string json_text(const Report& report);

report::Rows summary_rows();

} // namespace glslinspect::cli
