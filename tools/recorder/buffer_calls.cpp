#include "buffer_calls.hpp"

#include <span>

namespace glslinspect::recorder {
namespace {

/// 0 for a target that is not known.
GLenum binding_query_of(GLenum target) {
    switch (target) {
    case GL_ARRAY_BUFFER: return GL_ARRAY_BUFFER_BINDING;
    case GL_ATOMIC_COUNTER_BUFFER: return GL_ATOMIC_COUNTER_BUFFER_BINDING;
    case GL_COPY_READ_BUFFER: return GL_COPY_READ_BUFFER_BINDING;
    case GL_COPY_WRITE_BUFFER: return GL_COPY_WRITE_BUFFER_BINDING;
    case GL_DISPATCH_INDIRECT_BUFFER: return GL_DISPATCH_INDIRECT_BUFFER_BINDING;
    case GL_DRAW_INDIRECT_BUFFER: return GL_DRAW_INDIRECT_BUFFER_BINDING;
    case GL_ELEMENT_ARRAY_BUFFER: return GL_ELEMENT_ARRAY_BUFFER_BINDING;
    case GL_PARAMETER_BUFFER: return GL_PARAMETER_BUFFER_BINDING;
    case GL_PIXEL_PACK_BUFFER: return GL_PIXEL_PACK_BUFFER_BINDING;
    case GL_PIXEL_UNPACK_BUFFER: return GL_PIXEL_UNPACK_BUFFER_BINDING;
    case GL_QUERY_BUFFER: return GL_QUERY_BUFFER_BINDING;
    case GL_SHADER_STORAGE_BUFFER: return GL_SHADER_STORAGE_BUFFER_BINDING;
    case GL_TEXTURE_BUFFER: return GL_TEXTURE_BUFFER_BINDING;
    case GL_TRANSFORM_FEEDBACK_BUFFER: return GL_TRANSFORM_FEEDBACK_BUFFER_BINDING;
    case GL_UNIFORM_BUFFER: return GL_UNIFORM_BUFFER_BINDING;
    default: return 0;
    }
}

bool is_written_by_gpu(GLenum target) {
    return target == GL_SHADER_STORAGE_BUFFER || target == GL_TRANSFORM_FEEDBACK_BUFFER ||
           target == GL_ATOMIC_COUNTER_BUFFER || target == GL_PIXEL_PACK_BUFFER || target == GL_QUERY_BUFFER;
}

void record_binding(const Invocation& call, GLuint index, GLuint buffer, std::uint64_t offset) {
    const Access access;
    const auto target = call.argument<GLenum>(0);
    const bool is_buffer = target == GL_SHADER_STORAGE_BUFFER;
    if (!access) {
        return;
    }
    if (buffer != 0 && is_written_by_gpu(target)) {
        access.context().shared->buffers[buffer].has_unseen_writes = true;
    }
    if ((target != GL_UNIFORM_BUFFER && !is_buffer) ||
        index >= access.gl().binding_counts[is_buffer ? 1 : 0]) {
        return;
    }
    const capture::DriverInfo& driver = access.gl().driver;
    const std::uint64_t alignment =
        std::max<std::uint64_t>(is_buffer ? driver.storage_alignment : driver.uniform_alignment, 1);
    const EventId id = access.process.log.call_of(call, index + (Word{target} << 32U));
    const bool is_refused = buffer != 0 && offset % alignment != 0;
    if (buffer != 0) {
        access.process.check_offset({{id, index}, is_buffer, offset, alignment});
    }
    if (!is_refused) {
        access.context().binding_calls[{is_buffer, index}] = id;
    }
}

Word bind_several(const Invocation& call, const GLintptr* offsets) {
    const Word result = call.forward();
    const auto* const buffers = call.argument<const GLuint*>(3);
    for (GLsizei i = 0; i < call.argument<GLsizei>(2); ++i) {
        record_binding(call, call.argument<GLuint>(1) + i, buffers == nullptr ? 0 : buffers[i],
                       buffers == nullptr || offsets == nullptr ? 0 : offsets[i]);
    }
    return result;
}

} // namespace

Buffer* find_buffer(const Access& access, By by, GLuint target_or_name) {
    GLuint name = target_or_name;
    if (by == By::Target) {
        const GLenum query = binding_query_of(target_or_name);
        name = query == 0 ? 0 : access.gl().integer(query);
    }
    return name == 0 ? nullptr : &access.context().shared->buffers[name];
}

Word delete_buffers(const Invocation& call) {
    if (const Access access; access && call.words[1] != 0) {
        for (const GLuint name :
             std::span(call.argument<const GLuint*>(1), std::max(call.argument<GLsizei>(0), 0))) {
            access.context().shared->buffers.erase(name);
        }
    }
    return call.forward();
}

Word bind_buffer(const Invocation& call) {
    return is_written_by_gpu(call.argument<GLenum>(0)) ? share<By::Name, 1>(call) : call.forward();
}

Word bind_base(const Invocation& call) {
    record_binding(call, call.argument<GLuint>(1), call.argument<GLuint>(2), 0);
    return call.forward();
}

Word bind_range(const Invocation& call) {
    record_binding(call, call.argument<GLuint>(1), call.argument<GLuint>(2), call.words[3]);
    return call.forward();
}

Word bind_bases(const Invocation& call) {
    return bind_several(call, nullptr);
}

Word bind_ranges(const Invocation& call) {
    return bind_several(call, call.argument<const GLintptr*>(4));
}

} // namespace glslinspect::recorder
