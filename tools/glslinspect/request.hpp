#pragma once

#include "analysis/request.hpp"
#include "codegen/settings.hpp"
#include "header_files.hpp"
#include "options.hpp"

namespace glslinspect::cli {

// These check the options that they use, and throw InputError for bad ones.

analysis::Request make_request(const Options& options, config::Configs& configs);
codegen::Settings header_settings(const Options& options, const HeaderPaths& paths);

/// As `--driver` names them, without "none".
std::vector<std::string> driver_names(const Options& options);

} // namespace glslinspect::cli
