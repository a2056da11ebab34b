#pragma once

#include "native/platform/worker.hpp"

#include <string>
#include <vector>

namespace glslinspect::testing {

/// Scalars to read from one block, with bytes that the test supplies.
struct ReadJob {
    std::string declarations;
    std::string block;
    std::string bytes;
    std::vector<std::string> scalars; ///< GLSL expressions
};

/// Runs each on llvmpipe, and returns its scalars with a space after each, or why the driver rejected it.
std::vector<std::string> read_back(const std::vector<ReadJob>& jobs);

/// The worker's side of `read_back`.
platform::Handler make_read_back_handler(const platform::WorkerRole& role);

} // namespace glslinspect::testing
