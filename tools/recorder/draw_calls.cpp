// Asks the context what each block of a draw reads, which is simpler than to follow every change of state.
#include "draw_calls.hpp"

#include <utility>

namespace glslinspect::recorder {
namespace {

/// After this many different states of one block, its writes are left out, so that the recording stops
/// growing.
constexpr std::size_t max_states_with_writes = 256;

struct BoundRange {
    const LinkedProgram* program = nullptr;
    EventId draw = 0;
    std::uint32_t block = 0;
    bool is_buffer = false;
    GLuint binding = 0;
    GLuint buffer = 0;
    GLint64 start = 0;
    GLint64 size = 0; ///< 0 for the whole buffer
};

GLuint buffer_at(const Queries& gl, bool is_buffer, GLuint binding) {
    GLint buffer = 0;
    if (binding < gl.binding_counts[is_buffer ? 1 : 0]) {
        gl.get_integeri_v(is_buffer ? GL_SHADER_STORAGE_BUFFER_BINDING : GL_UNIFORM_BUFFER_BINDING, binding,
                          &buffer);
    }
    return buffer;
}

/// For a buffer whose allocation was not seen. Most often there was none.
bool has_no_storage(const Queries& gl, GLuint buffer) {
    if (gl.is_buffer(buffer) == 0) {
        return false;
    }
    const GLint before = gl.integer(GL_COPY_READ_BUFFER_BINDING);
    GLint size = 0;
    gl.bind_buffer(GL_COPY_READ_BUFFER, buffer);
    gl.get_buffer_parameteriv(GL_COPY_READ_BUFFER, GL_BUFFER_SIZE, &size);
    gl.bind_buffer(GL_COPY_READ_BUFFER, before);
    return size == 0;
}

/// Goes through a buffer of our own, since mapping or reading the program's can disturb it.
std::optional<std::string> read_range(const Queries& gl, const BoundRange& range, std::int64_t size) {
    if (gl.is_buffer(range.buffer) == 0 || size <= 0) {
        return std::nullopt;
    }
    const std::array before{gl.integer(GL_COPY_READ_BUFFER_BINDING),
                            gl.integer(GL_COPY_WRITE_BUFFER_BINDING)};
    gl.bind_buffer(GL_COPY_READ_BUFFER, range.buffer);
    const auto property = [&](GLenum name) {
        GLint value = 0;
        gl.get_buffer_parameteriv(GL_COPY_READ_BUFFER, name, &value);
        return value;
    };
    size = std::min(size, property(GL_BUFFER_SIZE) - range.start);
    std::optional<std::string> bytes;
    if (size > 0 && (property(GL_BUFFER_MAPPED) == 0 ||
                     (property(GL_BUFFER_ACCESS_FLAGS) & GL_MAP_PERSISTENT_BIT) != 0)) {
        if (gl.has_buffer_blocks) {
            gl.memory_barrier(GL_BUFFER_UPDATE_BARRIER_BIT);
        }
        GLuint copy = 0;
        gl.gen_buffers(1, &copy);
        gl.bind_buffer(GL_COPY_WRITE_BUFFER, copy);
        gl.buffer_data(GL_COPY_WRITE_BUFFER, size, nullptr, GL_STREAM_READ);
        gl.copy_buffer_sub_data(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, range.start, 0, size);
        if (const void* const mapped = gl.map_buffer_range(GL_COPY_WRITE_BUFFER, 0, size, GL_MAP_READ_BIT)) {
            bytes.emplace(static_cast<const char*>(mapped), size);
            gl.unmap_buffer(GL_COPY_WRITE_BUFFER);
        }
        gl.delete_buffers(1, &copy);
    }
    gl.bind_buffer(GL_COPY_READ_BUFFER, before[0]);
    gl.bind_buffer(GL_COPY_WRITE_BUFFER, before[1]);
    return bytes;
}

class DrawRecorder {
public:
    DrawRecorder(const Access& access, const Invocation& call)
        : access_(access), call_(call), gl_(access.gl()), context_(access.context()),
          log_(access.process.log) {}

    void run(capture::StageBits stages) {
        std::map<GLuint, capture::StageBits> programs;
        if (const GLuint program = gl_.integer(GL_CURRENT_PROGRAM)) {
            programs[program] = stages;
        } else if (const GLuint pipeline = gl_.has_pipelines ? gl_.integer(GL_PROGRAM_PIPELINE_BINDING) : 0) {
            for (const StageNames& stage : stage_names) {
                GLint stage_program = 0;
                if ((stage.bit & stages & gl_.stages) != 0) {
                    gl_.get_program_pipelineiv(pipeline, stage.shader, &stage_program);
                }
                programs[stage_program] |= stage.bit;
            }
            programs.erase(0);
        }
        // Only the last stage before the rasterizer decides the size of points.
        capture::StageBits last_stage = capture::vertex_bit;
        for (const auto& [name, own_stages] : programs) {
            const capture::StageBits later =
                own_stages & (capture::tess_evaluation_bit | capture::geometry_bit);
            last_stage =
                (later & capture::geometry_bit) != 0 || (later != 0 && last_stage == capture::vertex_bit)
                    ? later
                    : last_stage;
        }
        for (const auto& [name, own_stages] : programs) {
            add_program(name, own_stages, (own_stages & last_stage) != 0);
        }
        for (const BoundRange& range : ranges_) {
            record_use(range);
        }
    }

private:
    void add_program(GLuint name, capture::StageBits stages, bool feeds_rasterizer) {
        const auto found = context_.shared->programs.find(name);
        if (found == context_.shared->programs.end() || found->second.event == 0) {
            ++log_.totals().unseen_draws;
            return;
        }
        const LinkedProgram& program = found->second;
        const bool ignores_point_size =
            feeds_rasterizer && !gl_.is_es &&
            program.makes_points.value_or(call_.argument<GLenum>(0) == GL_POINTS) &&
            gl_.is_enabled(GL_PROGRAM_POINT_SIZE) == 0 && gl_.is_enabled(GL_RASTERIZER_DISCARD) == 0;
        const EventId draw = log_.add(
            capture::Draw{log_.call_of(call_, program.event), program.event, stages, ignores_point_size});
        for (std::uint32_t i = 0; draw != 0 && i < program.blocks.size(); ++i) {
            if ((program.blocks[i].stages & stages) != 0) {
                add_range({&program, draw, i, program.blocks[i].is_buffer}, name);
            }
        }
        if (draw != 0 && (stages & capture::vertex_bit) != 0 && std::string_view(call_.name) != "glBegin") {
            record_inputs(program, draw);
        }
    }

    void add_range(BoundRange range, GLuint name) {
        const GLuint index = range.program->blocks[range.block].index;
        range.binding = range.is_buffer
                            ? gl_.resource_property(name, GL_SHADER_STORAGE_BLOCK, index, GL_BUFFER_BINDING)
                            : gl_.block_property(name, index, GL_UNIFORM_BLOCK_BINDING);
        range.buffer = buffer_at(gl_, range.is_buffer, range.binding);
        if (range.buffer != 0) {
            gl_.get_integer64i_v(range.is_buffer ? GL_SHADER_STORAGE_BUFFER_START : GL_UNIFORM_BUFFER_START,
                                 range.binding, &range.start);
            gl_.get_integer64i_v(range.is_buffer ? GL_SHADER_STORAGE_BUFFER_SIZE : GL_UNIFORM_BUFFER_SIZE,
                                 range.binding, &range.size);
        }
        ranges_.push_back(range);
    }

    void record_inputs(const LinkedProgram& program, EventId draw) {
        for (const LinkedProgram::Input& input : program.inputs) {
            const auto has = [&](GLenum name) {
                GLint value = 0;
                gl_.get_vertex_attribiv(input.location, name, &value);
                return value != 0;
            };
            if (has(GL_VERTEX_ATTRIB_ARRAY_INTEGER) != input.is_integer &&
                has(GL_VERTEX_ATTRIB_ARRAY_ENABLED)) {
                const EventId format_call =
                    context_.format_calls[{gl_.integer(GL_VERTEX_ARRAY_BINDING), input.location}];
                log_.add(
                    capture::AttributeUse{draw, format_call, input.name, input.location, input.is_integer});
            }
        }
    }

    [[nodiscard]] std::vector<capture::Binding> unread_bindings(bool is_buffer) const {
        std::vector<capture::Binding> unread;
        for (const auto& [point, call] : context_.binding_calls) {
            const auto reads_it = [&, &point = point](const BoundRange& range) {
                return std::pair(range.is_buffer, range.binding) == point;
            };
            if (point.first == is_buffer && std::ranges::none_of(ranges_, reads_it) &&
                buffer_at(gl_, is_buffer, point.second) != 0) {
                unread.push_back({call, point.second});
            }
        }
        return unread;
    }

    /// Returns the bytes that the range has within its buffer.
    std::int64_t describe_range(const BoundRange& range, capture::BlockUse& use) const {
        Buffer& buffer = context_.shared->buffers[range.buffer];
        const std::int64_t size = buffer.size                         ? *buffer.size
                                  : has_no_storage(gl_, range.buffer) ? 0
                                                                      : INT64_MAX;
        const std::int64_t in_buffer = std::max<std::int64_t>(size - range.start, 0);
        const bool is_cut_by_buffer = range.size == 0 || range.size >= in_buffer;
        const std::int64_t available = is_cut_by_buffer ? in_buffer : range.size;
        const std::int64_t block_size = range.program->blocks[range.block].size;
        use.size = std::min(available, block_size);
        if (available < block_size) {
            use.size_call = is_cut_by_buffer ? buffer.allocation : use.binding.call;
        }
        // A runtime array goes on to the end of the range.
        buffer.describe(range.start,
                        range.start + (range.is_buffer ? available : std::min(available, block_size)), use);
        const BoundRange& first = *std::ranges::find_if(ranges_, [&](const BoundRange& other) {
            return other.program == range.program && other.is_buffer == range.is_buffer &&
                   other.binding == range.binding;
        });
        if (&first != &range) {
            use.shares_range_with = first.block;
        }
        return available;
    }

    void record_use(const BoundRange& range) {
        const auto bound_by = context_.binding_calls.find({range.is_buffer, range.binding});
        capture::BlockUse use{
            .draw = range.draw,
            .block = range.block,
            .binding = {bound_by == context_.binding_calls.end() ? 0 : bound_by->second, range.binding},
            .missing = range.buffer != 0 ? capture::Missing::Nothing : capture::Missing::Buffer};
        BlockHistory& history = access_.process.blocks[{range.program->event, range.block}];
        if (!use.is_bound()) {
            use.unread_bindings = unread_bindings(range.is_buffer);
        } else if (const std::int64_t available = describe_range(range, use);
                   access_.process.records_values && !std::exchange(history.has_values, true)) {
            use.bytes = read_range(gl_, range,
                                   std::min(range.is_buffer ? available : static_cast<std::int64_t>(use.size),
                                            capture::max_value_bytes));
        }
        if (log_.count_if_known(use)) {
            return;
        }
        if (++history.states > max_states_with_writes) {
            use.new_uploads.clear();
        }
        if (history.states > max_states_with_writes && (!use.new_writes.empty() || !use.unwritten.empty())) {
            use.new_writes.clear();
            use.unwritten.clear();
            ++log_.totals().lost_events;
        }
        log_.add(use);
    }

    const Access& access_;
    const Invocation& call_;
    const Queries& gl_;
    Context& context_;
    EventLog& log_;
    std::vector<BoundRange> ranges_;
};

void record_work(const Invocation& call, capture::StageBits stages, std::uint64_t capture::Totals::*count) {
    const Access access;
    if (access.is_recording()) {
        ++(access.process.log.totals().*count);
        if (access && stages != 0) {
            DrawRecorder(access, call).run(stages);
        } else {
            ++access.process.log.totals().unseen_draws;
        }
    }
}

Word count_only(const Invocation& call, std::uint64_t capture::Totals::*count) {
    if (const Access access; access.is_recording()) {
        ++(access.process.log.totals().*count);
    }
    return call.forward();
}

} // namespace

Word draw_nothing(const Invocation& call) {
    return count_only(call, &capture::Totals::draws);
}

Word dispatch_counted(const Invocation& call) {
    const bool has_groups =
        call.argument<GLuint>(0) > 0 && call.argument<GLuint>(1) > 0 && call.argument<GLuint>(2) > 0;
    return has_groups ? dispatch(call) : count_only(call, &capture::Totals::dispatches);
}

Word draw(const Invocation& call) {
    record_work(call, capture::compute_bit - 1, &capture::Totals::draws);
    return call.forward();
}

Word dispatch(const Invocation& call) {
    record_work(call, capture::compute_bit, &capture::Totals::dispatches);
    return call.forward();
}

Word draw_unseen(const Invocation& call) {
    record_work(call, 0, &capture::Totals::draws);
    return call.forward();
}

} // namespace glslinspect::recorder
