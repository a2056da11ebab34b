#pragma once

#include "native/platform/file_errors.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace glslinspect::platform {

/// Owns a file descriptor.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor();

    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] bool is_open() const { return number_ >= 0; }

private:
    int number_;
};

/// Reads to the end, or to `limit` bytes. Returns nothing on failure, with the cause in errno.
std::optional<std::string> read_up_to(int descriptor, std::size_t limit);

/// False on failure, with the cause in errno.
bool write_all(int descriptor, std::string_view bytes);

/// Keeps both ends of a pipe from child processes. macOS cannot open them that way.
bool close_on_exec(const std::array<int, 2>& ends);

/// A descriptor that a child process gets, and its number there.
struct Inherited {
    int descriptor = -1;
    int as = -1;
};

/// Starts `program`, which is looked up in PATH. Returns its process id, or nothing with the cause in errno.
std::optional<int> spawn(const char* program, std::vector<std::string> arguments,
                         const std::vector<Inherited>& descriptors);

} // namespace glslinspect::platform
