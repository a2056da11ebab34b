#pragma once

#include "analysis.hpp"

namespace glslinspect::cli {

/// Holds the blocks against the structs of the --host files, and adds the pairs and the findings to the
/// report. Gives what kept that from being done in full. Does nothing without --host. Throws InputError for
/// bad usage.
std::vector<Problem> check_hosts(Analysis& analysis, const Options& options);

/// A line for each pair, suggestion and unpaired block, and then their numbers. Empty without --host.
std::string host_pairs_text(const Report& report);

/// Prints them on standard error, and says whether there were any.
bool report_host_trouble(const std::vector<Problem>& problems, const Options& options);

} // namespace glslinspect::cli
