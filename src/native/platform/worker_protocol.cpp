#include "native/platform/worker_protocol.hpp"

#include "native/platform/file_errors.hpp"
#include "native/platform/files.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <cstring>
#include <new>

namespace glslinspect::platform {
namespace {

constexpr int out_of_memory_status = 71;
constexpr int exception_status = 70;

std::size_t number_in(const std::string& argument) {
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(argument.data(), argument.data() + argument.size(), number);
    if (error != std::errc() || *end != '\0') {
        throw not_started_as_worker();
    }
    return number;
}

} // namespace

std::vector<std::string> worker_command(const WorkerStart& start) {
    std::vector<std::string> command{"glslinspect", std::string(worker_option), std::to_string(start.parent),
                                     std::to_string(start.channel), std::to_string(start.memory_bytes)};
    append(command, start.role);
    return command;
}

WorkerStart parse_worker_arguments(std::span<const std::string> arguments) {
    if (arguments.size() < 4) {
        throw not_started_as_worker();
    }
    return {number_in(arguments[0]),
            number_in(arguments[1]),
            number_in(arguments[2]),
            {arguments.begin() + 3, arguments.end()}};
}

InputError not_started_as_worker() {
    return {{}, fmt::format("{} is only for glslinspect's own use", worker_option)};
}

InputError worker_not_started() {
    const std::string cause = last_error();
    return {{}, "cannot start a worker process: " + cause};
}

std::string with_length(std::string_view message) {
    const MessageLength length = message.size();
    std::string framed(sizeof length, '\0');
    std::memcpy(framed.data(), &length, sizeof length);
    framed += message;
    return framed;
}

int reply_to_requests(const WorkerSetup& setup, const WorkerRole& role,
                      const std::function<std::optional<std::string>()>& receive,
                      const std::function<void(std::string_view)>& send) {
    try {
        const Handler handler = setup(role);
        while (const std::optional<std::string> request = receive()) {
            send(handler(*request));
        }
    } catch (const std::bad_alloc&) {
        return out_of_memory_status;
    } catch (const std::exception& error) {
        write_standard_error(fmt::format("worker: {}\n", error.what()));
        return exception_status;
    } catch (...) {
        return exception_status;
    }
    return 0;
}

Outcome outcome_of_exit(std::int64_t status) {
    if (status == out_of_memory_status) {
        return {Outcome::Kind::OutOfMemory, "out of memory"};
    }
    return {Outcome::Kind::Crashed, fmt::format("exit status {}", status)};
}

int milliseconds_to_wait(Seconds timeout) {
    return static_cast<int>(std::clamp(std::ceil(timeout.count() * 1000), 0.0, 60'000.0));
}

} // namespace glslinspect::platform
