#include "native/platform/files.hpp"

#include "native/platform/windows/system_calls.hpp"

#include <fmt/core.h>

#include <mutex>

namespace glslinspect::platform {
namespace {

Handle open_regular_file(const std::string& path) {
    // Looked at before it is opened, since opening a device can itself have effects.
    const FileKind kind = kind_of(path);
    if (kind == FileKind::Folder || kind == FileKind::Special) {
        throw unreadable(path,
                         kind == FileKind::Folder ? "it is a folder" : "it is a device, not a regular file");
    }
    Handle file = open_handle(native_path(path), GENERIC_READ);
    if (!file.is_open()) {
        throw unreadable(path, last_error());
    }
    return file;
}

/// While this is held, Ctrl+C or closing the console waits, so that neither leaves a file half written.
std::unique_lock<std::mutex> hold_interrupts() {
    static std::mutex writing;
    static const PHANDLER_ROUTINE wait_for_writing = [](DWORD /*event*/) -> BOOL {
        writing.lock(); // for good: the next handler ends the process
        return FALSE;
    };
    [[maybe_unused]] static const BOOL is_installed = ::SetConsoleCtrlHandler(wait_for_writing, TRUE);
    return std::unique_lock(writing);
}

/// Throws the last error.
[[noreturn]] void give_up_writing(const std::string& path, const std::wstring& incomplete) {
    const InputError error = unwritable(path);
    ::DeleteFileW(incomplete.c_str());
    throw InputError(error);
}

/// Errors name `path`.
void write_new_file(const std::string& path, const std::wstring& native, std::string_view bytes) {
    // With this flag a broken link counts as a file, and is not followed.
    const Handle file = open_handle(native, GENERIC_WRITE, CREATE_NEW, FILE_FLAG_OPEN_REPARSE_POINT);
    if (!file.is_open()) {
        throw unwritable(path);
    }
    if (!write_all(file.get(), bytes) || ::FlushFileBuffers(file.get()) == FALSE) {
        give_up_writing(path, native);
    }
}

void replace_file(const std::string& path, std::string_view bytes) {
    // Follows a link, so that the link is kept.
    const std::string real = disk().identity(path);
    create_folders(Path(real).parent());

    const auto held = hold_interrupts();
    const std::wstring draft =
        native_path(fmt::format("{}.{:x}{:x}", real, ::GetCurrentProcessId(), ::GetTickCount64() & 0xFFFFU));
    write_new_file(path, draft, bytes);
    // Virus scanners and indexers hold a file open for a moment after it changes.
    for (int tries = 1;
         ::MoveFileExW(draft.c_str(), native_path(real).c_str(), MOVEFILE_REPLACE_EXISTING) == FALSE;
         ++tries) {
        const DWORD error = ::GetLastError();
        if (tries == 20 || (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION)) {
            give_up_writing(path, draft);
        }
        ::Sleep(50);
    }
}

/// A console gets UTF-16, which does not depend on its code page. Anything else gets the bytes themselves.
bool write_to_stream(DWORD stream, std::string_view bytes) {
    HANDLE handle = ::GetStdHandle(stream);
    if (DWORD mode = 0; ::GetConsoleMode(handle, &mode) == FALSE) {
        return write_all(handle, bytes);
    }
    const std::wstring text = to_utf16(bytes);
    for (std::wstring_view rest = text; !rest.empty();) {
        DWORD count = chunk_of(std::min<std::size_t>(rest.size(), 8192));
        count -= count < rest.size() && IS_HIGH_SURROGATE(rest[count - 1]) ? 1 : 0;
        if (::WriteConsoleW(handle, rest.data(), count, &count, nullptr) == FALSE) {
            return false;
        }
        rest.remove_prefix(count);
    }
    return true;
}

} // namespace

void write_file(const std::string& path, std::string_view bytes) {
    const FileKind kind = kind_of(path);
    if (kind == FileKind::Folder) {
        throw InputError({path}, "cannot be written: is a directory");
    }
    if (kind == FileKind::Special) {
        // NUL or a pipe is written to, never replaced.
        const Handle stream = open_handle(native_path(path), GENERIC_WRITE);
        if (!stream.is_open() || !write_all(stream.get(), bytes)) {
            throw unwritable(path);
        }
    } else if (kind == FileKind::Missing || read_start(path, bytes.size() + 1) != bytes) {
        replace_file(path, bytes);
    }
}

void create_new_file(const std::string& path, std::string_view bytes) {
    const auto held = hold_interrupts();
    write_new_file(path, native_path(path), bytes);
}

std::string read_first(const std::string& path, std::size_t count) {
    return complete_bytes(read_up_to(open_regular_file(path).get(), count), path, count);
}

std::string read_part(const std::string& path, std::uint64_t offset, std::size_t count) {
    if (!disk().is_regular_file(path)) {
        return {};
    }
    const Handle file = open_handle(native_path(path), GENERIC_READ);
    LARGE_INTEGER position{};
    position.QuadPart = static_cast<LONGLONG>(offset);
    const bool is_there =
        file.is_open() && ::SetFilePointerEx(file.get(), position, nullptr, FILE_BEGIN) != FALSE;
    return is_there ? read_up_to(file.get(), count).value_or("") : "";
}

MappedFile::MappedFile(const std::string& path) {
    const Handle file = open_regular_file(path);
    LARGE_INTEGER size{};
    if (::GetFileSizeEx(file.get(), &size) == FALSE) {
        throw unreadable(path, last_error());
    }
    size_ = static_cast<std::size_t>(size.QuadPart);
    if (size_ == 0) {
        return; // an empty mapping is an error
    }
    const Handle mapping(::CreateFileMappingW(file.get(), nullptr, PAGE_READONLY, 0, 0, nullptr));
    start_ = mapping.is_open() ? ::MapViewOfFile(mapping.get(), FILE_MAP_READ, 0, 0, size_) : nullptr;
    if (start_ == nullptr) {
        throw unreadable(path, last_error());
    }
}

MappedFile::~MappedFile() {
    if (start_ != nullptr) {
        ::UnmapViewOfFile(start_);
    }
}

std::string read_standard_input(const std::string& name) {
    return complete_bytes(read_up_to(::GetStdHandle(STD_INPUT_HANDLE), limits::source_bytes + 1), name,
                          limits::source_bytes);
}

void write_standard_output(std::string_view bytes) {
    if (write_to_stream(STD_OUTPUT_HANDLE, bytes)) {
        return;
    }
    // A reader that closes the pipe early is not an error.
    const DWORD error = ::GetLastError();
    if (error != ERROR_NO_DATA && error != ERROR_BROKEN_PIPE && error != ERROR_PIPE_NOT_CONNECTED) {
        const std::string cause = last_error();
        throw InputError({}, "cannot write to standard output: " + cause);
    }
}

void write_standard_error(std::string_view bytes) {
    write_to_stream(STD_ERROR_HANDLE, bytes);
}

} // namespace glslinspect::platform
