#pragma once

#include "native/platform/windows/system_calls.hpp"
#include "native/platform/worker_protocol.hpp"

namespace glslinspect::platform {

/// One end of a pipe that carries messages both ways. It is a named pipe, since only those can be waited for.
class Channel {
public:
    /// Returns the parent's end and the worker's. They are not open on failure.
    static std::pair<Handle, Handle> create_ends();

    explicit Channel(Handle end);
    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;
    ~Channel();

    /// Gives up if the other end is closed, or takes nothing for this long.
    void send(std::string_view message, DWORD timeout_milliseconds = INFINITE);

    /// An event that is set once a message starts to arrive or the other end is closed.
    HANDLE arrival();

    /// Blocks. Nothing if the other end is closed.
    std::optional<std::string> receive();

private:
    void start_reading(void* place, std::size_t size);
    /// Fills `place`, at whose start a read may already be under way.
    bool read_exactly(void* place, std::size_t size);

    Handle end_;
    Handle read_event_;
    Handle write_event_;
    OVERLAPPED reading_{};
    enum class Read { None, Started, Failed } read_ = Read::None;
    MessageLength length_ = 0;
};

} // namespace glslinspect::platform
