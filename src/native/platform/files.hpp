#pragma once

#include "native/platform/file_system.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace glslinspect::platform {

/// As `vfs::FileSystem::read`.
std::string read_first(const std::string& path, std::size_t count);

/// Up to `count` bytes of a regular file, or nothing if it cannot be read.
std::string read_part(const std::string& path, std::uint64_t offset, std::size_t count);

inline std::string read_start(const std::string& path, std::size_t count) {
    return read_part(path, 0, count);
}

/// A regular file's bytes, which the system reads only as they are used. Throws InputError as `read_first`
/// does.
class MappedFile {
public:
    explicit MappedFile(const std::string& path);
    MappedFile(const MappedFile&) = delete;
    MappedFile& operator=(const MappedFile&) = delete;
    ~MappedFile();

    [[nodiscard]] std::string_view bytes() const { return {static_cast<const char*>(start_), size_}; }

private:
    void* start_ = nullptr;
    std::size_t size_ = 0;
};

/// Throws InputError, which names the input as `name`, past the size limit.
std::string read_standard_input(const std::string& name);

/// Replaces a file in one step, so that a failure or an interrupt leaves the old one. A file that already has
/// these bytes is not touched. Missing folders are made. Throws InputError.
void write_file(const std::string& path, std::string_view bytes);

/// Throws InputError if anything has this name, even a broken link, or if the file cannot be written.
void create_new_file(const std::string& path, std::string_view bytes);

/// Throws InputError if the bytes cannot be written, as on a full disk.
void write_standard_output(std::string_view bytes);
void write_standard_error(std::string_view bytes);

} // namespace glslinspect::platform
