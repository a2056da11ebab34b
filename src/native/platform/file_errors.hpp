#pragma once

#include "vfs/file_system.hpp"

#include <optional>
#include <string>
#include <string_view>

// The errors that all systems word alike.
namespace glslinspect::platform {

/// Why the last system call failed, starting in lower case.
std::string last_error();

using vfs::unreadable;

/// With `last_error` as the cause.
InputError unwritable(const std::string& path);

/// `bytes`, from reading up to one byte past the limit. Throws InputError if that failed or got there.
std::string complete_bytes(std::optional<std::string> bytes, const std::string& name, std::size_t max_bytes);

} // namespace glslinspect::platform
