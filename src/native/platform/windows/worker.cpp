#include "native/platform/worker.hpp"

#include "native/platform/environment.hpp"
#include "native/platform/windows/channel.hpp"
#include "native/platform/windows/process.hpp"

#include <fmt/core.h>

#include <csignal>
#include <cstdlib>

namespace glslinspect::platform {
namespace {

/// The status of a process that called `abort`.
constexpr DWORD abort_status = 3;

/// Unlike ExitProcess, this runs no code of a driver, which may hang.
[[noreturn]] void exit_at_once(DWORD status) {
    ::TerminateProcess(::GetCurrentProcess(), status);
    std::_Exit(static_cast<int>(status));
}

void confine() {
    // A crash is an expected outcome here: no dialog, no debugger and no error report.
    ::SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
    static LPTOP_LEVEL_EXCEPTION_FILTER runtime_filter = nullptr;
    runtime_filter = ::SetUnhandledExceptionFilter([](EXCEPTION_POINTERS* exception) -> LONG {
        // MinGW's runtime needs to see C++ exceptions, whose codes have the bit of user-defined ones.
        const DWORD code = exception->ExceptionRecord->ExceptionCode;
        if ((code & APPLICATION_ERROR_MASK) != 0 && runtime_filter != nullptr) {
            return runtime_filter(exception);
        }
        exit_at_once(code);
    });
    std::signal(SIGABRT, [](int) { exit_at_once(abort_status); });
    // Libraries are not looked for in the working folder, which may be an untrusted repository.
    ::SetDllDirectoryW(L"");
}

Outcome outcome_of(DWORD status) {
    switch (status) {
    case abort_status: return {Outcome::Kind::Crashed, "aborted"};
    case EXCEPTION_ACCESS_VIOLATION: return {Outcome::Kind::Crashed, "access violation"};
    case EXCEPTION_STACK_OVERFLOW: return {Outcome::Kind::Crashed, "stack overflow"};
    case STATUS_NO_MEMORY: return {Outcome::Kind::OutOfMemory, "out of memory"};
    default:
        return status > 0xFFFF ? Outcome{Outcome::Kind::Crashed, fmt::format("exception {:#X}", status)}
                               : outcome_of_exit(status);
    }
}

} // namespace

void serve(std::span<const std::string> arguments, const WorkerSetup& setup) {
    const WorkerStart start = parse_worker_arguments(arguments);
    auto* const end = reinterpret_cast<HANDLE>(start.channel); // NOLINT(performance-no-int-to-ptr)
    if (ULONG owner = 0; ::GetNamedPipeServerProcessId(end, &owner) == FALSE || owner != start.parent) {
        throw not_started_as_worker();
    }
    confine();
    Channel channel{Handle(end)};
    exit_at_once(reply_to_requests(
        setup, start.role, [&] { return channel.receive(); },
        [&](std::string_view reply) { channel.send(reply); }));
}

struct Worker::Process {
    ChildProcess child;
    Channel channel;

    Process(ChildProcess started, Handle end) : child(std::move(started)), channel(std::move(end)) {}
};

Worker::Worker(const WorkerRole& role, std::size_t memory_bytes) {
    static const std::wstring own_program =
        text_from([](wchar_t* text, DWORD size) { return ::GetModuleFileNameW(nullptr, text, size); });
    // Drivers and compilers print on their own, which would garble the report.
    HANDLE log =
        environment_variable("GLSLINSPECT_DEBUG").empty() ? nullptr : ::GetStdHandle(STD_ERROR_HANDLE);

    auto [own_end, child_end] = Channel::create_ends();
    if (!child_end.is_open()) {
        throw worker_not_started();
    }
    const WorkerStart start{::GetCurrentProcessId(), reinterpret_cast<std::size_t>(child_end.get()),
                            memory_bytes, role};
    std::optional<ChildProcess> child =
        ChildProcess::start(own_program, worker_command(start), {log, log, child_end.get()}, memory_bytes);
    if (!child) {
        throw worker_not_started();
    }
    process_ = std::make_unique<Process>(std::move(*child), std::move(own_end));
}

Worker::~Worker() {
    // Waits, since a process that is still ending keeps its working folder from being deleted.
    static_cast<void>(process_->child.end());
}

void Worker::send(std::string_view request) {
    // A worker that hangs before it reads must not block its parent.
    process_->channel.send(request, 10'000);
}

Outcome Worker::receive() {
    if (std::optional<std::string> answer = process_->channel.receive()) {
        return {Outcome::Kind::Replied, std::move(*answer)};
    }
    return outcome_of(process_->child.end());
}

std::vector<bool> Worker::wait_for_any(const std::vector<const Worker*>& workers, Seconds timeout) {
    std::vector<HANDLE> events;
    events.reserve(workers.size());
    for (const Worker* const worker : workers) {
        events.push_back(worker->process_->channel.arrival());
    }
    // One wait takes only so many events, and any others are polled.
    const std::size_t watched = std::min<std::size_t>(events.size(), MAXIMUM_WAIT_OBJECTS);
    const int milliseconds =
        milliseconds_to_wait(watched < events.size() ? std::min(timeout, Seconds(0.005)) : timeout);
    ::WaitForMultipleObjects(static_cast<DWORD>(watched), events.data(), FALSE, milliseconds);
    std::vector<bool> ready;
    ready.reserve(events.size());
    for (HANDLE event : events) {
        ready.push_back(::WaitForSingleObject(event, 0) == WAIT_OBJECT_0);
    }
    return ready;
}

} // namespace glslinspect::platform
