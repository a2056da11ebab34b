#pragma once

#include "buffer_calls.hpp"

namespace glslinspect::recorder {

Word draw(const Invocation& call);
Word dispatch(const Invocation& call);

/// For a draw whose stages or bindings cannot be asked for.
Word draw_unseen(const Invocation& call);

template <By Way>
Word set_format(const Invocation& call) {
    if (const Access access; access) {
        const GLuint array =
            Way == By::Name ? call.argument<GLuint>(0) : access.gl().integer(GL_VERTEX_ARRAY_BINDING);
        const auto location = call.argument<GLuint>(Way == By::Name ? 1 : 0);
        access.context().format_calls[{array, location}] = access.process.log.call_of(call, location);
    }
    return call.forward();
}

} // namespace glslinspect::recorder
