#pragma once

#include "buffer_calls.hpp"

namespace glslinspect::recorder {

Word draw(const Invocation& call);
Word dispatch(const Invocation& call);

/// For a draw whose stages or bindings cannot be asked for.
Word draw_unseen(const Invocation& call);

/// For one of no vertices or instances, which runs no shader. It is only counted.
Word draw_nothing(const Invocation& call);
Word dispatch_counted(const Invocation& call);

/// `Counts` are the numbers of the arguments that say how many vertices and instances there are.
template <std::size_t... Counts>
Word draw_counted(const Invocation& call) {
    return ((call.argument<GLsizei>(Counts) > 0) && ...) ? draw(call) : draw_nothing(call);
}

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
