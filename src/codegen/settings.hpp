#pragma once

#include "config/config.hpp"

namespace glslinspect::codegen {

enum class Types { Plain, Glm };

/// `Release01` leaves out what was added after release 0.1, to tell whether that release's header is stale.
enum class Edition { Current, Release01 };

/// The user's options, validated so that they can be written into C++.
struct Settings {
    const vfs::FileSystem* files = nullptr; ///< where the shaders are
    std::string name_space;                 ///< empty for the global one
    Types types = Types::Plain;
    std::map<std::string, std::string> user_types; ///< the user's C++ type, by `type_name`
    std::vector<std::string> includes;             ///< with their quotes or brackets
    std::vector<std::string> paths;                ///< the files and folders on the command line
    std::vector<config::NamePin> pins;
    std::string runtime_include; ///< the file with the templates, from the header; empty to copy them in
    Edition edition = Edition::Current;
};

/// Throws InputError if `text` is not a usable namespace name.
std::string checked_namespace(const std::string& text);

/// Throws InputError if `text` is not a C++ type name.
std::string checked_cpp_type(const std::string& text, const Location& at);

/// Adds a configuration's types, includes and names. Throws InputError if one is invalid, or if another
/// configuration maps the same type differently.
void add_config(Settings& settings, const config::Config& config);

} // namespace glslinspect::codegen
