#include "native/platform/windows/system_calls.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace glslinspect::platform {

Handle::~Handle() {
    if (is_open()) {
        const DWORD error = ::GetLastError();
        ::CloseHandle(value_);
        ::SetLastError(error);
    }
}

bool Handle::is_open() const {
    return value_ != nullptr && value_ != INVALID_HANDLE_VALUE; // NOLINT(performance-no-int-to-ptr)
}

std::wstring to_utf16(std::string_view text) {
    std::wstring wide(text.size(), L'\0');
    const auto size = static_cast<int>(text.size());
    wide.resize(::MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
    return wide;
}

std::string to_utf8(std::wstring_view text) {
    std::string narrow(3 * text.size(), '\0');
    narrow.resize(::WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), narrow.data(),
                                        static_cast<int>(narrow.size()), nullptr, nullptr));
    return narrow;
}

std::wstring native_path(const Path& path) {
    const std::wstring written = to_utf16(path.string());
    std::wstring full = text_from(
        [&](wchar_t* text, DWORD size) { return ::GetFullPathNameW(written.c_str(), size, text, nullptr); });
    constexpr std::size_t max_folder_length = MAX_PATH - 12; // leaves room for an 8.3 name
    if (full.size() < max_folder_length || is_device(full)) {
        return full;
    }
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

bool is_device(const std::wstring& native) {
    return native.starts_with(LR"(\\.\)");
}

Handle open_handle(const std::wstring& native, DWORD access, DWORD disposition, DWORD flags) {
    return Handle(::CreateFileW(native.c_str(), access,
                                FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, disposition,
                                flags, nullptr));
}

std::optional<std::string> read_up_to(HANDLE handle, std::size_t limit) {
    std::string bytes;
    std::array<char, 1U << 16U> buffer; // not zeroed, which would cost more than most reads
    while (bytes.size() < limit) {
        DWORD count = 0;
        const DWORD wanted = chunk_of(std::min(buffer.size(), limit - bytes.size()));
        if (::ReadFile(handle, buffer.data(), wanted, &count, nullptr) == FALSE) {
            // That is how a pipe ends.
            return ::GetLastError() == ERROR_BROKEN_PIPE ? std::optional(std::move(bytes)) : std::nullopt;
        }
        if (count == 0) {
            break;
        }
        bytes.append(buffer.data(), count);
    }
    return bytes;
}

bool write_all(HANDLE handle, std::string_view bytes) {
    while (!bytes.empty()) {
        DWORD count = 0;
        if (::WriteFile(handle, bytes.data(), chunk_of(bytes.size()), &count, nullptr) == FALSE) {
            return false;
        }
        bytes.remove_prefix(count);
    }
    return true;
}

DWORD chunk_of(std::size_t size) {
    return static_cast<DWORD>(std::min<std::size_t>(size, 1U << 20U));
}

/// The common causes have POSIX's words, so that reports are the same on every system and in every language.
std::string last_error() {
    const DWORD error = ::GetLastError();
    switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE: return "no such file or directory";
    case ERROR_ACCESS_DENIED: return "permission denied";
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS: return "file exists";
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL: return "no space left on device";
    case ERROR_SHARING_VIOLATION: return "another program has it open";
    case ERROR_INVALID_NAME: return "it is not a valid file name";
    case ERROR_BAD_EXE_FORMAT: return "it is not built for 64-bit Windows";
    default: break;
    }
    std::array<wchar_t, 512> words{};
    const DWORD length = ::FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr,
                                          error, 0, words.data(), static_cast<DWORD>(words.size()), nullptr);
    std::string text = to_utf8({words.data(), length});
    text.erase(text.find_last_not_of(". \r\n") + 1);
    return text.empty() ? fmt::format("Windows error {}", error)
                        : to_lower(text.substr(0, 1)) + text.substr(1);
}

} // namespace glslinspect::platform
