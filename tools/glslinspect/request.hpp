#pragma once

#include "app/header_files.hpp"
#include "app/request.hpp"
#include "codegen/settings.hpp"
#include "options.hpp"

namespace glslinspect::cli {

// These check the options that they use, and throw InputError for bad ones.

app::Request make_request(const Options& options, config::Configs& configs);
codegen::Settings header_settings(const Options& options, const app::HeaderPaths& paths);

} // namespace glslinspect::cli
