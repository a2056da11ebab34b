// The handlers of the calls that fill and bind buffers. Each `std::size_t` is the number of an argument.
#pragma once

#include "state.hpp"

namespace glslinspect::recorder {

/// How a call names its object.
enum class By { Target, Name };

/// Null if there is none.
Buffer* find_buffer(const Access& access, By by, GLuint target_or_name);

/// Forwards the call, and then passes the buffer that it names to `record`.
template <class Record>
Word with_buffer(const Invocation& call, By by, std::size_t argument, Record record) {
    const Word result = call.forward();
    if (const Access access; access) {
        if (Buffer* const buffer = find_buffer(access, by, call.argument<GLuint>(argument))) {
            record(*buffer, access.process.log);
        }
    }
    return result;
}

template <By Way, bool IsImmutable>
Word allocate(const Invocation& call) {
    return with_buffer(call, Way, 0, [&](Buffer& buffer, EventLog& log) {
        const auto size = call.argument<std::int64_t>(1);
        KnownCall& known = log.find_call(call, size);
        buffer.allocate(size, known.id, IsImmutable);
        if (call.words[2] != 0) {
            buffer.write(0, size, 0, log.upload_of(known, call, call.words[2], size));
        }
    });
}

template <By Way>
Word write(const Invocation& call) {
    return with_buffer(call, Way, 0, [&](Buffer& buffer, EventLog& log) {
        // A ring buffer's offsets differ by multiples of 256.
        const Word key =
            call.words[1] % 256 + (call.words[2] << 8U) + (Word{call.argument<GLuint>(0)} << 40U);
        KnownCall& known = log.find_call(call, key);
        buffer.write(call.argument<std::int64_t>(1), call.argument<std::int64_t>(2), known.id,
                     log.upload_of(known, call, call.words[3], call.words[2]));
    });
}

template <By Way, std::size_t Destination, std::size_t Offset, std::size_t Size>
Word fill_range(const Invocation& call) {
    return with_buffer(call, Way, Destination, [&](Buffer& buffer, EventLog&) {
        buffer.write(call.argument<std::int64_t>(Offset), call.argument<std::int64_t>(Size));
    });
}

template <By Way>
Word fill_whole(const Invocation& call) {
    return with_buffer(call, Way, 0,
                       [](Buffer& buffer, EventLog&) { buffer.write(0, buffer.size.value_or(0)); });
}

/// For a call after which the GPU or another API may write the buffer at any time.
template <By Way, std::size_t Argument>
Word share(const Invocation& call) {
    return with_buffer(call, Way, Argument,
                       [](Buffer& buffer, EventLog&) { buffer.has_unseen_writes = true; });
}

Word delete_buffers(const Invocation& call);
Word bind_buffer(const Invocation& call);
Word bind_base(const Invocation& call);
Word bind_range(const Invocation& call);
Word bind_bases(const Invocation& call);
Word bind_ranges(const Invocation& call);

} // namespace glslinspect::recorder
