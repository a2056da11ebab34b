#pragma once

#include "native/platform/file_errors.hpp"
#include "util/path.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <windows.h>

namespace glslinspect::platform {

/// Owns a handle. Closing it keeps the last error.
class Handle {
public:
    Handle() = default;
    explicit Handle(HANDLE value) : value_(value) {}
    Handle(Handle&& other) noexcept : value_(std::exchange(other.value_, nullptr)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle();

    [[nodiscard]] HANDLE get() const { return value_; }
    [[nodiscard]] bool is_open() const;

private:
    HANDLE value_ = nullptr;
};

std::wstring to_utf16(std::string_view text);
std::string to_utf8(std::wstring_view text);

/// Calls a function that fills a buffer, and returns the length of its text, or at least the buffer's size if
/// that is too small. Empty on failure.
template <typename Fill>
std::wstring text_from(Fill fill) {
    for (std::wstring text(MAX_PATH, L'\0');; text.resize(2 * text.size())) {
        if (const DWORD length = fill(text.data(), static_cast<DWORD>(text.size())); length < text.size()) {
            text.resize(length);
            return text;
        }
    }
}

/// Absolute, with backslashes, and with the prefix that lifts the limit on its length if it needs that.
std::wstring native_path(const Path& path);

/// Whether a result of `native_path` is one like NUL, CON or a named pipe.
bool is_device(const std::wstring& native);

/// Lets other programs read, write and replace the file meanwhile, as on POSIX.
Handle open_handle(const std::wstring& native, DWORD access, DWORD disposition = OPEN_EXISTING,
                   DWORD flags = 0);

/// Reads to the end, or to `limit` bytes. Returns nothing on failure, with the cause in the last error.
std::optional<std::string> read_up_to(HANDLE handle, std::size_t limit);

/// False on failure, with the cause in the last error.
bool write_all(HANDLE handle, std::string_view bytes);

/// As much of `size` as one call should read or write.
DWORD chunk_of(std::size_t size);

} // namespace glslinspect::platform
