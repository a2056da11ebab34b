#pragma once

#include "model/environment.hpp"

#include <vector>

namespace glslinspect::config {

/// What the application would supply to the compiler, from flags or from the configuration.
struct Settings {
    std::vector<std::string> include_dirs;
    std::vector<std::string> defines;  ///< "NAME" or "NAME=VALUE"; the last of one name counts
    std::string preamble;              ///< the path of a file that goes before each stage
    std::optional<Version> version;    ///< for shaders with no #version
    std::optional<Environment> target; ///< empty to decide from the evidence
    std::optional<Stage> stage;
    std::vector<std::vector<std::string>> define_sets; ///< the shader is read once under each
    SizeLimits limits;                                 ///< the project's own
    std::string include_pattern;                       ///< the engine's own spelling of #include
    /// Compile errors are accepted, even those that cost blocks.
    std::optional<bool> allows_unchecked_blocks;

    bool operator==(const Settings&) const = default;
};

/// `base`, with whatever `stronger` says put over it.
Settings overlay(Settings base, const Settings& stronger);

/// "N" of "N=4" and of "N(x)=x".
std::string_view macro_name(std::string_view define);

/// Whether `define` has the form NAME[=VALUE] and fits on one line.
bool is_valid_define(std::string_view define);

/// Why `pattern` cannot be an `include_pattern`, if it cannot.
std::optional<std::string_view> include_pattern_fault(std::string_view pattern);

} // namespace glslinspect::config
