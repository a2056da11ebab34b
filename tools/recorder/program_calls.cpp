#include "program_calls.hpp"

#include "reflection.hpp"

namespace glslinspect::recorder {
namespace {

GLint shader_property(const Queries& gl, GLuint shader, GLenum name) {
    GLint value = 0;
    gl.get_shaderiv(shader, name, &value);
    return value;
}

capture::StageBits stage_of(GLenum type) {
    const auto* const stage = std::ranges::find(stage_names, type, &StageNames::shader);
    return stage == stage_names.end() ? 0 : stage->bit;
}

bool is_linked(const Queries& gl, GLuint program) {
    return gl.is_program(program) != 0 && gl.program_property(program, GL_LINK_STATUS) != 0;
}

void record_program(const Access& access, const Invocation& call, GLuint program, capture::StageBits stages,
                    capture::Program event) {
    event.call = access.process.log.call_of(call, program);
    event.driver = access.gl().driver;
    std::ranges::sort(event.sources);
    LinkedProgram linked = reflect(access.gl(), program, stages, event);
    linked.event = access.process.log.add(event);
    access.context().shared->programs[program] = std::move(linked);
}

LinkedProgram* find_program(const Access& access, GLuint name) {
    if (!access) {
        return nullptr;
    }
    auto& programs = access.context().shared->programs;
    const auto found = programs.find(name);
    return found == programs.end() || found->second.event == 0 ? nullptr : &found->second;
}

Word record_lookup(const Invocation& call, std::size_t name_argument, bool is_for_block) {
    const Word result = call.forward();
    const bool is_found = from_word<GLuint>(result) != GL_INVALID_INDEX;
    const auto* const name = call.argument<const char*>(name_argument);
    if (name == nullptr || (is_found && !is_for_block)) {
        return result;
    }
    const Access access;
    const LinkedProgram* const program = find_program(access, call.argument<GLuint>(0));
    if (program != nullptr && (is_for_block || (!program->lists_uniforms && !program->blocks.empty()))) {
        EventLog& log = access.process.log;
        log.add(capture::Lookup{log.call_of(call, std::hash<std::string_view>()(name)), program->event, name,
                                is_for_block, is_found});
    }
    return result;
}

std::size_t hash_of_binary(const char* bytes, GLsizei length) {
    return std::hash<std::string_view>()({bytes, static_cast<std::size_t>(length)});
}

} // namespace

Word compile_shader(const Invocation& call) {
    const auto shader = call.argument<GLuint>(0);
    if (const Access access; access && access.gl().is_shader(shader) != 0) {
        const Queries& gl = access.gl();
        std::string text(std::max(shader_property(gl, shader, GL_SHADER_SOURCE_LENGTH), 1), '\0');
        GLsizei length = 0;
        gl.get_shader_source(shader, static_cast<GLsizei>(text.size()), &length, text.data());
        text.resize(length);
        const capture::StageBits stage = stage_of(shader_property(gl, shader, GL_SHADER_TYPE));
        access.context().shared->sources[shader] =
            stage == 0 ? 0 : access.process.log.add(capture::Source{stage, std::move(text)});
    }
    return call.forward();
}

Word specialize_shader(const Invocation& call) {
    if (const Access access; access) {
        access.context().shared->sources.erase(call.argument<GLuint>(0));
    }
    return call.forward();
}

Word link_program(const Invocation& call) {
    const Word result = call.forward();
    const auto program = call.argument<GLuint>(0);
    const Access access;
    if (!access) {
        return result;
    }
    const Queries& gl = access.gl();
    ShareGroup& shared = *access.context().shared;
    shared.programs.erase(program);
    if (is_linked(gl, program)) {
        std::vector<GLuint> shaders(gl.program_property(program, GL_ATTACHED_SHADERS));
        if (!shaders.empty()) {
            gl.get_attached_shaders(program, static_cast<GLsizei>(shaders.size()), nullptr, shaders.data());
        }
        capture::Program event;
        capture::StageBits stages = 0;
        for (const GLuint shader : shaders) {
            stages |= stage_of(shader_property(gl, shader, GL_SHADER_TYPE));
            event.sources.push_back(shared.sources[shader]);
        }
        event.lacks_sources = std::erase(event.sources, 0) > 0;
        record_program(access, call, program, stages, std::move(event));
    }
    return result;
}

Word create_shader_program(const Invocation& call) {
    const Word result = call.forward();
    const auto program = from_word<GLuint>(result);
    if (const Access access; access && is_linked(access.gl(), program)) {
        capture::Source source{stage_of(call.argument<GLenum>(0))};
        for (GLsizei i = 0; i < call.argument<GLsizei>(1); ++i) {
            source.text += call.argument<const char* const*>(2)[i];
        }
        capture::Program event{.sources = {source.stage == 0 ? 0 : access.process.log.add(source)}};
        event.lacks_sources = std::erase(event.sources, 0) > 0;
        record_program(access, call, program, source.stage, std::move(event));
    } else if (access) {
        access.context().shared->programs.erase(program);
    }
    return result;
}

Word get_program_binary(const Invocation& call) {
    GLsizei length = 0;
    Invocation with_length = call;
    with_length.words[2] = call.words[2] != 0 ? call.words[2] : reinterpret_cast<Word>(&length);
    const Word result = with_length.forward();
    const Access access;
    const LinkedProgram* const program = find_program(access, call.argument<GLuint>(0));
    length = std::min(*with_length.argument<GLsizei*>(2), call.argument<GLsizei>(1));
    if (program != nullptr && length > 0 && call.words[4] != 0) {
        access.process.binaries[hash_of_binary(call.argument<const char*>(4), length)] = *program;
    }
    return result;
}

/// A binary from an earlier run would hide the shaders. Any binary may be refused, as after an update of the
/// driver, and the application then compiles them.
Word load_program_binary(const Invocation& call) {
    const auto program = call.argument<GLuint>(0);
    const auto length = call.argument<GLsizei>(3);
    std::string zeros;
    if (const Access access; access && length > 0 && call.words[2] != 0) {
        const auto known =
            access.process.binaries.find(hash_of_binary(call.argument<const char*>(2), length));
        if (known != access.process.binaries.end()) {
            access.context().shared->programs[program] = known->second;
        } else {
            access.context().shared->programs.erase(program);
            ++access.process.log.totals().refused_binaries;
            zeros.resize(length);
        }
    }
    Invocation changed = call;
    changed.words[2] = zeros.empty() ? call.words[2] : reinterpret_cast<Word>(zeros.data());
    return changed.forward();
}

Word list_uniforms(const Invocation& call) {
    if (const Access access; LinkedProgram* const program = find_program(access, call.argument<GLuint>(0))) {
        program->lists_uniforms = true;
    }
    return call.forward();
}

Word get_block_index(const Invocation& call) {
    return record_lookup(call, 1, true);
}

Word get_resource(const Invocation& call) {
    const auto interface = call.argument<GLenum>(1);
    const bool is_for_block = interface == GL_UNIFORM_BLOCK || interface == GL_SHADER_STORAGE_BLOCK;
    const bool is_for_location = interface == GL_UNIFORM && std::string_view(call.name).ends_with("Location");
    return is_for_block || is_for_location ? record_lookup(call, 2, is_for_block) : call.forward();
}

Word get_uniform_location(const Invocation& call) {
    return record_lookup(call, 1, false);
}

} // namespace glslinspect::recorder
