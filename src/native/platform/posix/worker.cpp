#include "native/platform/worker.hpp"

#include "native/platform/environment.hpp"
#include "native/platform/posix/own_process.hpp"
#include "native/platform/posix/system_calls.hpp"
#include "native/platform/worker_protocol.hpp"
#include "util/text.hpp"

#include <array>
#include <csignal>
#include <cstring>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace glslinspect::platform {
namespace {

void send_message(int channel, std::string_view message) {
    const std::string framed = with_length(message);
    for (std::string_view rest = framed; !rest.empty();) {
        // MSG_NOSIGNAL: a dead worker must not take its parent down with SIGPIPE.
        const ssize_t count = ::send(channel, rest.data(), rest.size(), MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            return;
        }
        rest.remove_prefix(std::max<ssize_t>(count, 0));
    }
}

std::optional<std::string> receive_message(int channel) {
    MessageLength length = 0;
    const std::optional<std::string> header = read_up_to(channel, sizeof length);
    if (!header || header->size() != sizeof length) {
        return std::nullopt;
    }
    std::memcpy(&length, header->data(), sizeof length);
    std::optional<std::string> message = read_up_to(channel, length);
    return message && message->size() == length ? message : std::nullopt;
}

void confine([[maybe_unused]] std::size_t memory_bytes) {
    // A crash is an expected outcome here: no core file, and no sanitizer's handler.
    const rlimit no_core{0, 0};
    ::setrlimit(RLIMIT_CORE, &no_core);
    for (const int number : {SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGILL}) {
        std::signal(number, SIG_DFL);
    }
#ifndef GLSLINSPECT_SANITIZED // AddressSanitizer reserves terabytes of address space.
    if (memory_bytes > 0) {
        const rlimit cap{memory_bytes, memory_bytes};
        ::setrlimit(RLIMIT_AS, &cap);
    }
#endif
    // Drivers and compilers print on their own, which would garble the report.
    const Descriptor sink(::open("/dev/null", O_WRONLY));
    const bool debugging = !environment_variable("GLSLINSPECT_DEBUG").empty();
    ::dup2(debugging ? STDERR_FILENO : sink.number(), STDOUT_FILENO);
    ::dup2(STDOUT_FILENO, STDERR_FILENO);
}

} // namespace

/// Leaves by _exit, since a driver's exit handlers may hang.
void serve(std::span<const std::string> arguments, const WorkerSetup& setup) {
    become_worker();
    const WorkerStart start = parse_worker_arguments(arguments);
    if (start.parent != static_cast<std::size_t>(::getppid())) {
        throw not_started_as_worker();
    }
    const auto channel = static_cast<int>(start.channel);
    confine(start.memory_bytes);
    ::_exit(reply_to_requests(
        setup, start.role, [&] { return receive_message(channel); },
        [&](std::string_view reply) { send_message(channel, reply); }));
}

struct Worker::Process {
    Descriptor channel;
    pid_t id = -1;

    Outcome end() {
        // A process that is already ending keeps its own status.
        ::kill(id, SIGKILL);
        int status = 0;
        while (::waitpid(id, &status, 0) < 0 && errno == EINTR) {
        }
        id = -1;
        if (WIFSIGNALED(status)) {
            return {Outcome::Kind::Crashed, to_lower(::strsignal(WTERMSIG(status)))};
        }
        return outcome_of_exit(WEXITSTATUS(status));
    }
};

Worker::Worker(const WorkerRole& role, std::size_t memory_bytes) : process_(std::make_unique<Process>()) {
    std::array<int, 2> ends{};
    if (::socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0 || !close_on_exec(ends)) {
        throw worker_not_started();
    }
    process_->channel = Descriptor(ends[0]);
    const Descriptor child_end(ends[1]);
    // A worker that hangs before it reads must not block its parent in `send`.
    const timeval send_timeout{10, 0};
    ::setsockopt(ends[0], SOL_SOCKET, SO_SNDTIMEO, &send_timeout, sizeof send_timeout);

    std::vector<std::string> command = worker_command(
        {static_cast<std::size_t>(::getpid()), static_cast<std::size_t>(ends[1]), memory_bytes, role});
    // The channel keeps its number, so that a path such as /dev/stdin means the same in the worker.
    const std::optional<int> child = spawn(own_program().c_str(), std::move(command), {{ends[1], ends[1]}});
    if (!child) {
        throw worker_not_started();
    }
    process_->id = *child;
}

Worker::~Worker() {
    if (process_->id > 0) {
        process_->end();
    }
}

void Worker::send(std::string_view request) {
    send_message(process_->channel.number(), request);
}

Outcome Worker::receive() {
    if (std::optional<std::string> answer = receive_message(process_->channel.number())) {
        return {Outcome::Kind::Replied, std::move(*answer)};
    }
    return process_->end();
}

std::vector<bool> Worker::wait_for_any(const std::vector<const Worker*>& workers, Seconds timeout) {
    std::vector<pollfd> watched;
    watched.reserve(workers.size());
    for (const Worker* const worker : workers) {
        watched.push_back({worker->process_->channel.number(), POLLIN, 0});
    }
    ::poll(watched.data(), watched.size(), milliseconds_to_wait(timeout));
    std::vector<bool> ready;
    ready.reserve(watched.size());
    for (const pollfd& entry : watched) {
        ready.push_back(entry.revents != 0);
    }
    return ready;
}

} // namespace glslinspect::platform
