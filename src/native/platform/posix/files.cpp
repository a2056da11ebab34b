#include "native/platform/files.hpp"

#include "native/platform/file_errors.hpp"
#include "native/platform/posix/system_calls.hpp"

#include <fmt/core.h>

#include <csignal>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace glslinspect::platform {
namespace {

Descriptor open_regular_file(const std::string& path) {
    // Looked at before it is opened, since opening a device can itself have effects.
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0) {
        throw unreadable(path, last_error());
    }
    if (S_ISDIR(status.st_mode)) {
        throw unreadable(path, "it is a folder");
    }
    if (!S_ISREG(status.st_mode)) {
        throw unreadable(path, fmt::format("it is a {}, not a regular file",
                                           S_ISFIFO(status.st_mode) ? "pipe" : "device"));
    }
    Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
    if (!file.is_open()) {
        throw unreadable(path, last_error());
    }
    return file;
}

/// Blocks the signals that end a program, so that none leaves a file half written.
class BlockedSignals {
public:
    BlockedSignals() {
        sigset_t held{};
        ::sigemptyset(&held);
        for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
            ::sigaddset(&held, number);
        }
        ::sigprocmask(SIG_BLOCK, &held, &before_);
        on_size_limit_ = std::signal(SIGXFSZ, SIG_IGN); // a limit on file sizes becomes an error of `write`
    }
    BlockedSignals(const BlockedSignals&) = delete;
    BlockedSignals& operator=(const BlockedSignals&) = delete;
    ~BlockedSignals() {
        std::signal(SIGXFSZ, on_size_limit_); // a watched program would inherit it
        ::sigprocmask(SIG_SETMASK, &before_, nullptr);
    }

private:
    sigset_t before_{};
    void (*on_size_limit_)(int) = SIG_DFL;
};

mode_t mode_of_new_files() {
    const mode_t mask = ::umask(0);
    ::umask(mask);
    return 0666U & ~mask;
}

void replace_file(const std::string& path, std::string_view bytes, mode_t mode) {
    // Follows a link, so that the link is kept.
    const std::string real = real_path(path).value_or(path).string();
    create_folders(Path(real).parent());

    const BlockedSignals held;
    std::string draft = real + ".XXXXXX";
    const Descriptor file(::mkstemp(draft.data()));
    if (!file.is_open()) {
        throw unwritable(path);
    }
    if (!write_all(file.number(), bytes) || ::fchmod(file.number(), mode) != 0 ||
        ::fsync(file.number()) != 0 || ::rename(draft.c_str(), real.c_str()) != 0) {
        const int cause = errno;
        ::unlink(draft.c_str());
        errno = cause;
        throw unwritable(path);
    }
}

} // namespace

void write_file(const std::string& path, std::string_view bytes) {
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0) {
        replace_file(path, bytes, mode_of_new_files());
    } else if (!S_ISREG(status.st_mode)) {
        // /dev/stdout or a pipe is written to, never replaced.
        const Descriptor stream(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
        if (!stream.is_open() || !write_all(stream.number(), bytes)) {
            throw unwritable(path);
        }
    } else if (read_start(path, bytes.size() + 1) != bytes) {
        replace_file(path, bytes, status.st_mode & 0777U);
    }
}

void create_new_file(const std::string& path, std::string_view bytes) {
    const BlockedSignals held;
    const Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (!file.is_open()) {
        throw unwritable(path);
    }
    if (!write_all(file.number(), bytes)) {
        const InputError error = unwritable(path);
        ::unlink(path.c_str());
        throw InputError(error);
    }
}

std::string read_first(const std::string& path, std::size_t count) {
    return complete_bytes(read_up_to(open_regular_file(path).number(), count), path, count);
}

std::string read_part(const std::string& path, std::uint64_t offset, std::size_t count) {
    try {
        const auto file = open_regular_file(path);
        const bool is_there = ::lseek(file.number(), static_cast<off_t>(offset), SEEK_SET) >= 0;
        return is_there ? read_up_to(file.number(), count).value_or("") : "";
    } catch (const InputError&) {
        return {};
    }
}

MappedFile::MappedFile(const std::string& path) {
    const Descriptor file = open_regular_file(path);
    struct stat status {};
    if (::fstat(file.number(), &status) != 0) {
        throw unreadable(path, last_error());
    }
    size_ = static_cast<std::size_t>(status.st_size);
    // An empty mapping is an error.
    start_ = size_ == 0 ? nullptr : ::mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, file.number(), 0);
    if (start_ == MAP_FAILED) {
        throw unreadable(path, last_error());
    }
}

MappedFile::~MappedFile() {
    if (start_) {
        ::munmap(start_, size_);
    }
}

std::string read_standard_input(const std::string& name) {
    return complete_bytes(read_up_to(STDIN_FILENO, limits::source_bytes + 1), name, limits::source_bytes);
}

void write_standard_output(std::string_view bytes) {
    // A reader that closes the pipe early is not an error, even if SIGPIPE is ignored.
    if (!write_all(STDOUT_FILENO, bytes) && errno != EPIPE) {
        throw InputError({}, "cannot write to standard output: " + last_error());
    }
}

void write_standard_error(std::string_view bytes) {
    write_all(STDERR_FILENO, bytes);
}

} // namespace glslinspect::platform
