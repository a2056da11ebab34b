#pragma once

#include "capture/events.hpp"

#include <map>

namespace glslinspect::recorder {

/// Which bytes of a buffer object were written, and by which calls.
class Buffer {
public:
    void allocate(std::int64_t new_size, capture::EventId call, bool is_immutable);

    /// With no `call`, its bounds say nothing about members, as with a map or a copy. A write that does not
    /// fit is ignored, as OpenGL does.
    void write(std::int64_t start, std::int64_t length, capture::EventId call = 0,
               capture::EventId upload = 0);

    /// Fills in the writes and the gaps of a block that reads from `start` up to `end`.
    void describe(std::int64_t start, std::int64_t end, capture::BlockUse& use);

    std::optional<std::int64_t> size; ///< empty if the allocation was not seen
    capture::EventId allocation = 0;
    bool has_unseen_writes = false; ///< by the GPU or another API

private:
    /// What is left of a write after later ones.
    struct Piece {
        std::int64_t end = 0;
        capture::Write whole;        ///< its call is 0 once a draw has read it
        capture::EventId upload = 0; ///< likewise
    };
    using Pieces = std::map<std::int64_t, Piece>;

    Pieces::iterator first_after(std::int64_t offset);
    void split_at(std::int64_t offset);

    Pieces pieces_; ///< by start
    bool is_immutable_ = false;
};

} // namespace glslinspect::recorder
