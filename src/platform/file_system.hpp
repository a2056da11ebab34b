#pragma once

#include "platform/path.hpp"

// What path.cpp needs from each system.
namespace glslinspect::platform {

/// On Windows, with forward slashes, a capital drive letter and no `\\?\`. Elsewhere, unchanged.
std::string portable_spelling(std::string path);

/// The length of "C:" or "//server/share" at the start of a path on Windows, or else 0.
std::size_t root_name_length(std::string_view path);

/// Ignores case on Windows.
bool is_same_name(std::string_view a, std::string_view b);

/// On Windows, with each name in the case that its folder lists, which is the one that Linux needs.
Path in_stored_case(const Path& path);

Path working_folder();

/// Absolute, with all links followed. Nothing if the file does not exist.
std::optional<Path> real_path(const Path& path);

} // namespace glslinspect::platform
