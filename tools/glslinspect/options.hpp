#pragma once

#include "model/limits.hpp"

#include <optional>
#include <string>
#include <vector>

namespace glslinspect::cli {

enum class Command { Inspect, Check, Run, Header, Lock, Init, Drivers, Explain };

/// What the command line says, as it was written. Each command has only some of these.
struct Options {
    Command command = Command::Inspect;
    std::vector<std::string> paths;
    std::string stdin_filename;
    std::string format;
    std::string output;

    std::vector<std::string> include_dirs;
    std::vector<std::string> defines;
    std::string stage;
    std::string target;
    std::string glsl_version;
    std::string preamble;

    std::vector<std::string> drivers;
    std::vector<std::string> driver_reports;
    std::vector<std::string> blocks;
    std::size_t jobs = 0; ///< 0 for the number of CPUs
    double timeout = limits::file_timeout_seconds;
    std::string color = "auto";
    bool verbose = false;
    bool bytes = false;
    bool why = false;
    bool summary = false;
    bool full = false;

    std::vector<std::string> programs;
    std::vector<std::string> deny;
    std::vector<std::string> allow;
    bool strict = false;
    bool read_back = false;
    std::string lock;
    std::vector<std::string> hosts;
    std::vector<std::string> maps;

    std::vector<std::string> watched; ///< the program and its arguments
    std::uint64_t frames = 0;
    double seconds = 0;
    bool values = false;
    std::string save;
    bool show_maps = false;
    std::string data;
    std::uint64_t data_offset = 0;

    std::string name_space = "shaders";
    std::string types = "plain";
    bool check_only = false;
    std::string depfile;
    std::string runtime;
    bool asserts_only = false;

    std::string rule;
};

/// Returns nothing if it has printed the help, the version or completions. Throws InputError for bad usage.
std::optional<Options> parse_command_line(std::vector<std::string> arguments);

} // namespace glslinspect::cli
