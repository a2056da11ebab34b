#include "state.hpp"

#include <atomic>
#include <cstdlib>
#include <utility>

#include <dlfcn.h>
#include <pthread.h>

namespace glslinspect::recorder {
namespace {

/// It is never destroyed, since threads may draw while the process exits.
std::atomic<Process*> own_process;

/// The thread owns a share, since a context that is destroyed lives on while it is current. This has no
/// destructor, for the calls that a program makes from its own.
thread_local std::shared_ptr<Context>* current_context = nullptr;

Process& this_process() {
    if (Process* const process = own_process) {
        return *process;
    }
    static std::mutex creation;
    const std::lock_guard lock(creation);
    if (own_process == nullptr) {
        auto* const process = new Process;
        process->records_values = std::getenv(capture::values_variable) != nullptr;
        if (const char* const frames = std::getenv(capture::frames_variable)) {
            process->last_frame = std::strtoull(frames, nullptr, 10);
        }
        own_process = process;
        // A child gets a recording of its own.
        [[maybe_unused]] static const int registered = ::pthread_atfork(nullptr, nullptr, [] {
            own_process = nullptr;
            current_context = nullptr;
        });
    }
    return *own_process;
}

/// Uses the GetProcAddress of the library that made the context current.
std::unique_ptr<const Queries> queries_for(const Invocation& call) {
    const bool is_egl = call.name[0] == 'e';
    const char* const name = is_egl ? "eglGetProcAddress" : "glXGetProcAddressARB";
    Dl_info info{};
    void* const library =
        ::dladdr(call.real, &info) != 0 ? ::dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : nullptr;
    void* found = library != nullptr ? real_dlsym(library, name) : nullptr;
    found = found != nullptr ? found : real_dlsym(RTLD_NEXT, name); // that library was another preloaded one
    const auto find = reinterpret_cast<void* (*)(const char*)>(found);
    return std::make_unique<const Queries>(
        [&](const char* function) { return find != nullptr ? find(function) : nullptr; },
        is_egl ? "egl" : "glx");
}

} // namespace

void Process::check_offset(const capture::OddOffset& range) {
    const bool is_misaligned = range.offset % range.alignment != 0;
    if (is_misaligned || range.offset % 256 != 0) {
        log.add(odd_offsets.try_emplace({range.binding.call, range.is_buffer, is_misaligned}, range)
                    .first->second);
    }
}

Access::Access()
    : process(this_process()), lock_(process.mutex),
      current_(current_context != nullptr ? current_context->get() : nullptr) {}

template <std::size_t SharedWith>
Word create_context(const Invocation& call) {
    const Word handle = call.forward();
    if (const Access access; handle != 0) {
        auto& contexts = access.process.contexts;
        const auto context = std::make_shared<Context>();
        if (const auto other = contexts.find(call.words[SharedWith]); other != contexts.end()) {
            context->shared = other->second->shared;
        }
        contexts[handle] = context;
    }
    return handle;
}

template <std::size_t Handle>
Word make_current(const Invocation& call) {
    const Word result = call.forward();
    if (from_word<std::uint32_t>(result) == 0) {
        return result;
    }
    const Access access;
    const auto found = access.process.contexts.find(call.words[Handle]);
    delete std::exchange(current_context, nullptr);
    if (found != access.process.contexts.end()) {
        current_context = new std::shared_ptr(found->second);
        if (!found->second->gl) {
            found->second->gl = queries_for(call);
        }
    }
    return result;
}

template Word create_context<2>(const Invocation&);
template Word create_context<3>(const Invocation&);
template Word make_current<2>(const Invocation&);
template Word make_current<3>(const Invocation&);

Word destroy_context(const Invocation& call) {
    Access().process.contexts.erase(call.words[1]);
    return call.forward();
}

Word swap_buffers(const Invocation& call) {
    const Word result = call.forward();
    if (const Access access; access.is_recording()) {
        capture::Totals& totals = access.process.log.totals();
        // GLFW swaps once when it opens a window.
        const bool is_first = !std::exchange(access.process.has_swapped, true);
        totals.frames += is_first && totals.draws + totals.dispatches == 0 ? 0 : 1;
    }
    return result;
}

} // namespace glslinspect::recorder
