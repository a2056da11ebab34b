#pragma once

#include "config/config.hpp"
#include "rules/policy.hpp"

namespace glslinspect::analysis {

/// Is told what a run is doing ("reading"), and how far it is. It is called often, and may throw to cancel
/// the run.
using Progress = std::function<void(std::string_view activity, std::size_t done, std::size_t total)>;

/// What to read, and what to compare it with.
struct Request {
    std::vector<std::string> paths;             ///< files, folders, and "-" for standard input
    config::Settings flags;                     ///< these override the configuration
    bool ignore_configured_target = false;      ///< `--target auto`
    std::vector<config::ProgramFiles> programs; ///< `--program`
    std::vector<std::string> blocks;            ///< empty for all
    bool reads_structs = false;                 ///< of named files that have no block
    rules::Policy policy;
    bool wants_define_hints = true; ///< they cost further compilations

    bool links_programs = false; ///< whether the drivers also compile and link every OpenGL shader
    bool reads_back = false;     ///< whether they also run a shader that reads each block
    std::vector<std::string> driver_reports;
    std::string lock;     ///< empty for none
    std::string new_lock; ///< the one that `lock` writes
    std::vector<std::string> host_files;
    std::vector<std::string> maps;

    Progress progress = [](std::string_view, std::size_t, std::size_t) {};
};

} // namespace glslinspect::analysis
