#pragma once

#include "buffer.hpp"
#include "event_log.hpp"
#include "queries.hpp"

#include <memory>
#include <mutex>

namespace glslinspect::recorder {

/// What the recorder needs of a program at each draw.
struct LinkedProgram {
    struct Block {
        GLuint index = 0; ///< among those of its kind
        bool is_buffer = false;
        capture::StageBits stages = 0;
        std::int64_t size = 0;
    };

    struct Input {
        std::string name;
        GLuint location = 0;
        bool is_integer = false;
    };

    EventId event = 0;
    std::vector<Block> blocks;
    std::vector<Input> inputs;
    std::optional<bool> makes_points; ///< empty if the draw's mode decides
    bool lists_uniforms = false;      ///< the application asks for their names, and may look each one up
};

/// The objects that contexts share.
struct ShareGroup {
    std::unordered_map<GLuint, Buffer> buffers;
    std::unordered_map<GLuint, EventId> sources; ///< by shader, as it was last compiled
    std::unordered_map<GLuint, LinkedProgram> programs;
};

struct Context {
    std::shared_ptr<ShareGroup> shared = std::make_shared<ShareGroup>();
    std::unique_ptr<const Queries> gl; ///< once it has been current
    std::map<std::pair<bool, GLuint>, EventId>
        binding_calls; ///< by whether it is for buffer blocks, and index
    std::map<std::pair<GLuint, GLuint>, EventId> format_calls; ///< by vertex array and location
};

/// How much was recorded of one block of one program.
struct BlockHistory {
    std::size_t states = 0;
    bool has_values = false;
};

struct Process {
    std::mutex mutex; ///< for all of this, all contexts and all Vulkan devices
    EventLog log;
    std::map<Word, std::shared_ptr<Context>> contexts;
    std::map<std::size_t, LinkedProgram> binaries; ///< by hash, those that the program got from the driver
    std::map<std::pair<EventId, std::size_t>, BlockHistory> blocks;
    std::map<std::tuple<EventId, bool, bool>, capture::OddOffset> odd_offsets; ///< the first of each call
    bool records_values = false;
    bool has_swapped = false;
    std::uint64_t last_frame = UINT64_MAX;

    /// Records the range if its offset is odd.
    void check_offset(const capture::OddOffset& range);
};

/// Holds the lock on the process's state.
class Access {
public:
    Access();

    /// Whether there is a recording, and it has not ended.
    [[nodiscard]] bool is_recording() const {
        return process.log.is_open() && process.log.totals().frames < process.last_frame;
    }

    /// Whether this thread's context is recorded too. Only then may `context` and `gl` be called.
    explicit operator bool() const {
        return is_recording() && current_ != nullptr && current_->gl->has_blocks;
    }

    [[nodiscard]] Context& context() const { return *current_; }
    [[nodiscard]] const Queries& gl() const { return *current_->gl; }

    Process& process;

private:
    std::lock_guard<std::mutex> lock_;
    Context* current_;
};

/// `SharedWith` and `Handle` are the numbers of the arguments that name those contexts.
template <std::size_t SharedWith>
Word create_context(const Invocation& call);
template <std::size_t Handle>
Word make_current(const Invocation& call);
Word destroy_context(const Invocation& call);
Word swap_buffers(const Invocation& call);

} // namespace glslinspect::recorder
