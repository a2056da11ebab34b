#include "native/platform/windows/channel.hpp"

#include <fmt/core.h>

namespace glslinspect::platform {
namespace {

bool has_started(BOOL result) {
    return result != FALSE || ::GetLastError() == ERROR_IO_PENDING;
}

Handle create_event() {
    return Handle(::CreateEventW(nullptr, TRUE, FALSE, nullptr));
}

} // namespace

std::pair<Handle, Handle> Channel::create_ends() {
    // Processes in different containers may have the same id.
    LARGE_INTEGER now{};
    ::QueryPerformanceCounter(&now);
    static unsigned count = 0;
    const std::wstring name = to_utf16(
        fmt::format(R"(\\.\pipe\glslinspect-{}-{}-{})", ::GetCurrentProcessId(), ++count, now.QuadPart));
    constexpr DWORD buffer_bytes = 1U << 18U;
    // With one instance, no other program can connect once the second end is open.
    Handle own(::CreateNamedPipeW(
        name.c_str(), PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
        PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS, 1, buffer_bytes, buffer_bytes, 0, nullptr));
    if (!own.is_open()) {
        return {};
    }
    return {std::move(own),
            open_handle(name, GENERIC_READ | GENERIC_WRITE, OPEN_EXISTING, FILE_FLAG_OVERLAPPED)};
}

Channel::Channel(Handle end)
    : end_(std::move(end)), read_event_(create_event()), write_event_(create_event()) {}

Channel::~Channel() {
    // Windows must not write to this object once it is gone.
    if (read_ == Read::Started) {
        DWORD count = 0;
        ::CancelIoEx(end_.get(), &reading_);
        ::GetOverlappedResult(end_.get(), &reading_, &count, TRUE);
    }
}

void Channel::send(std::string_view message, DWORD timeout_milliseconds) {
    const std::string framed = with_length(message);
    for (std::string_view rest = framed; !rest.empty();) {
        OVERLAPPED writing{};
        writing.hEvent = write_event_.get();
        if (!has_started(::WriteFile(end_.get(), rest.data(), chunk_of(rest.size()), nullptr, &writing))) {
            return;
        }
        if (::WaitForSingleObject(writing.hEvent, timeout_milliseconds) != WAIT_OBJECT_0) {
            ::CancelIoEx(end_.get(), &writing);
        }
        DWORD count = 0;
        if (::GetOverlappedResult(end_.get(), &writing, &count, TRUE) == FALSE) {
            return;
        }
        rest.remove_prefix(count);
    }
}

HANDLE Channel::arrival() {
    start_reading(&length_, sizeof length_);
    return read_event_.get();
}

std::optional<std::string> Channel::receive() {
    if (!read_exactly(&length_, sizeof length_)) {
        return std::nullopt;
    }
    std::string message(length_, '\0');
    return read_exactly(message.data(), message.size()) ? std::optional(std::move(message)) : std::nullopt;
}

void Channel::start_reading(void* place, std::size_t size) {
    if (read_ != Read::None) {
        return;
    }
    reading_ = {};
    reading_.hEvent = read_event_.get();
    read_ = has_started(::ReadFile(end_.get(), place, chunk_of(size), nullptr, &reading_)) ? Read::Started
                                                                                           : Read::Failed;
    if (read_ == Read::Failed) {
        ::SetEvent(read_event_.get());
    }
}

bool Channel::read_exactly(void* place, std::size_t size) {
    for (std::size_t done = 0; done < size;) {
        start_reading(static_cast<char*>(place) + done, size - done);
        DWORD count = 0;
        if (read_ == Read::Failed || ::GetOverlappedResult(end_.get(), &reading_, &count, TRUE) == FALSE) {
            read_ = Read::Failed;
            return false;
        }
        read_ = Read::None;
        done += count;
    }
    return true;
}

} // namespace glslinspect::platform
