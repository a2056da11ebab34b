#include "native/platform/environment.hpp"

#include "native/platform/posix/system_calls.hpp"

#include <array>
#include <cstdlib>
#include <limits>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

namespace glslinspect::platform {

std::string environment_variable(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

void set_environment_variable(const char* name, const std::string& value) {
    if (value.empty()) {
        ::unsetenv(name);
    } else {
        ::setenv(name, value.c_str(), 1);
    }
}

bool is_terminal(Stream stream) {
    return ::isatty(stream == Stream::Output ? STDOUT_FILENO : STDERR_FILENO) == 1;
}

bool streams_are_joined() {
    struct stat output {};
    struct stat error {};
    return ::fstat(STDOUT_FILENO, &output) == 0 && ::fstat(STDERR_FILENO, &error) == 0 &&
           output.st_dev == error.st_dev && output.st_ino == error.st_ino;
}

std::optional<std::size_t> terminal_width() {
    winsize size{};
    if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) {
        return std::nullopt;
    }
    return size.ws_col;
}

bool output_is_utf8() {
    return locale_is_utf8();
}

Display display() {
#ifdef __APPLE__
    return Display::BuiltIn;
#else
    const bool is_named =
        !environment_variable("DISPLAY").empty() || !environment_variable("WAYLAND_DISPLAY").empty();
    return is_named ? Display::Server : Display::None;
#endif
}

std::string_view driver_advice() {
    return "install Mesa, on Debian with `apt install libegl1 libegl-mesa0 libgl1-mesa-dri`";
}

std::vector<std::string> program_arguments(int count, char** arguments) {
    return {arguments + 1, arguments + count};
}

std::optional<std::string> output_of(const std::vector<std::string>& command, const Variables& variables) {
    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0 || !close_on_exec(ends)) {
        return std::nullopt;
    }
    const Descriptor reader(ends[0]);
    std::optional<int> child;
    {
        const Descriptor writer(ends[1]);
        const Descriptor sink(::open("/dev/null", O_WRONLY | O_CLOEXEC));
        const ChangedVariables changed(variables);
        child = spawn(command.front().c_str(), command,
                      {{writer.number(), STDOUT_FILENO}, {sink.number(), STDERR_FILENO}});
    }
    if (!child) {
        return std::nullopt;
    }
    std::optional<std::string> output = read_up_to(reader.number(), std::numeric_limits<std::size_t>::max());
    int status = 0;
    ::waitpid(*child, &status, 0);
    return status == 0 ? output : std::nullopt;
}

} // namespace glslinspect::platform
