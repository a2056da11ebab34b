#include "native/platform/posix/system_calls.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#ifndef __linux__
extern "C" char** environ;
#endif

namespace glslinspect::platform {

Descriptor::~Descriptor() {
    if (is_open()) {
        ::close(number_);
    }
}

std::optional<std::string> read_up_to(int descriptor, std::size_t limit) {
    std::string bytes;
    std::array<char, 1U << 14U> buffer; // not zeroed, which would cost more than most reads
    while (bytes.size() < limit) {
        const ssize_t count =
            ::read(descriptor, buffer.data(), std::min(buffer.size(), limit - bytes.size()));
        if (count == 0) {
            break;
        }
        if (count > 0) {
            bytes.append(buffer.data(), count);
        } else if (errno != EINTR) {
            return std::nullopt;
        }
    }
    return bytes;
}

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(count);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool close_on_exec(const std::array<int, 2>& ends) {
    return std::ranges::all_of(ends, [](int end) { return ::fcntl(end, F_SETFD, FD_CLOEXEC) == 0; });
}

std::optional<int> spawn(const char* program, std::vector<std::string> arguments,
                         const std::vector<Inherited>& descriptors) {
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(), [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t actions{};
    ::posix_spawn_file_actions_init(&actions);
    for (const Inherited& inherited : descriptors) {
        ::posix_spawn_file_actions_adddup2(&actions, inherited.descriptor, inherited.as);
    }
    pid_t child = 0;
    const int failure = ::posix_spawnp(&child, program, &actions, nullptr, pointers.data(), environ);
    ::posix_spawn_file_actions_destroy(&actions);
    errno = failure;
    return failure == 0 ? std::optional(child) : std::nullopt;
}

std::string last_error() {
    const std::string text = std::generic_category().message(errno);
    return to_lower(text.substr(0, 1)) + text.substr(1);
}

} // namespace glslinspect::platform
