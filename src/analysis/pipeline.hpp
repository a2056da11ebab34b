#pragma once

#include "analysis/context.hpp"
#include "analysis/drivers.hpp"
#include "analysis/host_check.hpp"
#include "model/report.hpp"
#include "rules/check.hpp"

namespace glslinspect::analysis {

struct Analysis {
    Report report;
    std::vector<Finding> all_findings;            ///< before --block, severities and `allow` apply
    std::vector<Problem> host_errors;             ///< what kept --host from being checked in full
    std::vector<std::string> notices;             ///< about what was not compared, though nothing failed
    std::vector<lock::LockedBlock> locked_blocks; ///< of the lock that is compared with, or replaced
    PairsByBlock pairs;                           ///< that lock's, as --host updates them
};

/// Reads the shaders, compares them with all that the request names, and runs the rules.
/// Throws InputError if nothing can be done at all, as with a bad configuration. `drivers` may be null.
Analysis analyze(const Context& context, Drivers* drivers = nullptr);

struct LockFile {
    std::string path;
    std::vector<lock::LockedBlock> blocks;
};

/// The end of every analysis: compares the shaders in the report with the lock and the host's structs, and
/// runs the rules.
void check_report(const Context& context, std::optional<LockFile> lock,
                  const capture::Observations* observations, RunStructs structs, link::Programs programs,
                  Analysis& analysis);

/// Throws InputError if a lock or a JSON report is too large to be read again. `name` is its file, if it has
/// one.
void require_readable_size(std::string_view text, const std::string& name);

} // namespace glslinspect::analysis
