#include "native/platform/watched_program.hpp"

#ifdef __linux__
#include "native/platform/file_errors.hpp"
#include "native/platform/files.hpp"
#include "native/platform/posix/own_process.hpp"
#include "util/text.hpp"

#include <chrono>
#include <csignal>
#include <cstring>
#include <filesystem>

#include <elf.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

namespace glslinspect::platform {
namespace {

/// The layer passes on all that it does not know, so it suits any version of Vulkan.
constexpr std::string_view layer_manifest = R"({
  "file_format_version": "1.2.1",
  "layer": {
    "name": "VK_LAYER_GLSLINSPECT_recorder",
    "type": "GLOBAL",
    "library_path": "./libglslinspect_recorder.so",
    "library_arch": "64",
    "api_version": "1.99.0",
    "implementation_version": "1",
    "description": "Records what a program gives its shaders, for glslinspect run",
    "functions": {"vkNegotiateLoaderLayerInterfaceVersion": "glslinspect_negotiate_layer"}
  }
}
)";

/// In the build tree it is beside the program.
Path find_recorder() {
    const Path folder = Path(disk().identity(own_program())).parent();
    for (const Path& place : {folder, folder.parent() / "lib/glslinspect"}) {
        if (Path library = place / "libglslinspect_recorder.so"; disk().is_regular_file(library)) {
            return library;
        }
    }
    throw InputError(
        {}, "libglslinspect_recorder.so is missing from " + (folder.parent() / "lib/glslinspect").string(),
        "install all of glslinspect, and not only its program");
}

std::string find_program(const std::string& name) {
    if (contains(name, '/')) {
        return name;
    }
    const std::string folders = environment_variable("PATH");
    for (const std::string_view folder : split(folders, ":")) {
        if (const Path path = Path(std::string(folder)) / name;
            disk().is_regular_file(path) && ::access(path.string().c_str(), X_OK) == 0) {
            return path.string();
        }
    }
    throw InputError({name}, "cannot be run: it is not on PATH",
                     disk().exists(name) ? "write ./" + name : "");
}

template <class Record>
Record record_at(const std::string& path, std::uint64_t offset) {
    Record record{};
    const std::string bytes = read_part(path, offset, sizeof record);
    std::memcpy(&record, bytes.data(), bytes.size());
    return record;
}

/// Empty if the loader will preload a library into it.
std::string_view reason_not_to_watch(const std::string& path) {
    struct stat status {};
    if (::stat(path.c_str(), &status) == 0 &&
        (((status.st_mode & S_ISUID) != 0 && status.st_uid != ::getuid()) ||
         ((status.st_mode & S_ISGID) != 0 && status.st_gid != ::getgid()))) {
        return "it is setuid or setgid";
    }
    const auto header = record_at<Elf64_Ehdr>(path, 0);
    if (std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
        return {};
    }
    if (header.e_ident[EI_CLASS] != ELFCLASS64) {
        return "it is a 32-bit program";
    }
    for (std::uint64_t i = 0; i < header.e_phnum; ++i) {
        if (record_at<Elf64_Phdr>(path, header.e_phoff + i * header.e_phentsize).p_type == PT_INTERP) {
            return {};
        }
    }
    return "it is linked statically";
}

void signal_descendants(const std::string& process, int number) {
    for (const Path& thread : disk().list("/proc/" + process + "/task").entries) {
        const std::string children = read_start((thread / "children").string(), 1U << 16U);
        for (const std::string_view child : split(children, " \n")) {
            signal_descendants(std::string(child), number);
            ::kill(std::stoi(std::string(child)), number);
        }
    }
}

class Supervisor {
public:
    explicit Supervisor(const WatchedCommand& command) : command_(command) {
        ::sigemptyset(&handled_);
        for (const int number : {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
            ::sigaddset(&handled_, number);
        }
        ::sigprocmask(SIG_BLOCK, &handled_, &mask_before_);
        // A launcher may end before the program that it starts, which then becomes our child.
        ::prctl(PR_SET_CHILD_SUBREAPER, 1);
    }
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;
    ~Supervisor() {
        ::prctl(PR_SET_CHILD_SUBREAPER, 0);
        ::sigprocmask(SIG_SETMASK, &mask_before_, nullptr);
    }

    Ending run(const std::string& path) {
        start(path);
        while (!has_ended()) {
            const timespec pause{.tv_nsec = 10'000'000};
            siginfo_t info{};
            if (const int number = ::sigtimedwait(&handled_, &info, &pause);
                number > 0 && number != SIGCHLD) {
                // The terminal sends its signals to the program too.
                stop(info.si_code == SI_KERNEL ? 0 : number);
            } else if (!ending_.was_stopped && command_.should_stop()) {
                stop(SIGTERM);
            }
            if (ending_.was_stopped && Clock::now() > deadline_) {
                send(SIGKILL);
            }
        }
        return ending_;
    }

private:
    using Clock = std::chrono::steady_clock;

    void start(const std::string& path) {
        std::vector<std::string> words = command_.words;
        std::vector<char*> pointers(words.size() + 1);
        std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
        posix_spawnattr_t attributes{};
        ::posix_spawnattr_init(&attributes);
        ::posix_spawnattr_setsigmask(&attributes, &mask_before_);
        ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
        errno = ::posix_spawn(&child_, path.c_str(), nullptr, &attributes, pointers.data(), environ);
        const std::string cause = errno == 0 ? "" : last_error();
        ::posix_spawnattr_destroy(&attributes);
        if (!cause.empty()) {
            throw InputError({path}, "cannot be run: " + cause);
        }
    }

    void send(int number) const {
        // Without the lists of children, the kernel still knows the one that was started.
        if (!disk().exists("/proc/thread-self/children") && !ending_.status && !ending_.signal) {
            ::kill(child_, number);
        }
        signal_descendants("self", number);
    }

    /// The program gets a moment to end by itself. After the terminal's signal it decides alone, until the
    /// next one.
    void stop(int number) {
        if (number != 0 || ending_.was_stopped) {
            deadline_ = std::min(deadline_, Clock::now() + std::chrono::seconds(2));
        }
        ending_.was_stopped = true;
        if (number != 0) {
            send(number);
        }
    }

    bool has_ended() {
        int status = 0;
        pid_t ended = 0;
        while ((ended = ::waitpid(-1, &status, WNOHANG)) > 0) {
            if (ended == child_) {
                (WIFEXITED(status) ? ending_.status : ending_.signal) =
                    WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
            }
        }
        const auto is_running = [](std::uint64_t process) {
            return disk().exists("/proc/" + std::to_string(process));
        };
        if (ended < 0 || !(ending_.status || ending_.signal)) {
            return ended < 0;
        }
        // What a launcher left in the background may need a moment to start, but may also be a daemon.
        const std::vector<std::uint64_t> recorded = command_.recorded_processes();
        launcher_end_ = std::min(launcher_end_, Clock::now());
        const bool may_yet_start = recorded.empty() && ending_.status == 0 && !ending_.was_stopped &&
                                   Clock::now() - launcher_end_ < std::chrono::seconds(5);
        return !may_yet_start && std::ranges::none_of(recorded, is_running);
    }

    const WatchedCommand& command_;
    sigset_t handled_{};
    sigset_t mask_before_{};
    pid_t child_ = 0;
    Ending ending_;
    Clock::time_point launcher_end_ = Clock::time_point::max();
    Clock::time_point deadline_ = Clock::time_point::max();
};

} // namespace

PrivateFolder::PrivateFolder() {
    const std::string parent = environment_variable("TMPDIR");
    std::string name = (disk().absolute(parent.empty() ? "/tmp" : parent) / "glslinspect-XXXXXX").string();
    if (::mkdtemp(name.data()) == nullptr) {
        throw unwritable(Path(name).parent().string());
    }
    path_ = name;
}

PrivateFolder::~PrivateFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_.string(), ignored);
}

Ending run_with_recorder(const WatchedCommand& command) {
    const std::string path = find_program(command.words.front());
    if (const std::string_view reason = reason_not_to_watch(path); !reason.empty()) {
        throw InputError({path}, "cannot be watched: " + std::string(reason));
    }
    const PrivateFolder links;
    const Path recorder = find_recorder();
    const Path link = links.path() / recorder.filename();
    if (::symlink(recorder.string().c_str(), link.string().c_str()) != 0) {
        throw unwritable(link.string());
    }
    write_file((links.path() / "layer.json").string(), layer_manifest);
    Variables variables = command.variables;
    const auto put_first = [&](const char* name, const std::string& value) {
        const std::string before = environment_variable(name);
        variables[name] = before.empty() ? value : value + ':' + before;
    };
    // The dynamic linker splits its list at spaces and colons, which the recorder's own path may have.
    put_first("LD_PRELOAD",
              (recorder.string().find_first_of(" :") == std::string::npos ? recorder : link).string());
    put_first("VK_INSTANCE_LAYERS", "VK_LAYER_GLSLINSPECT_recorder");
    // Vulkan's loader ignores the second if the first is set.
    put_first(environment_variable("VK_LAYER_PATH").empty() ? "VK_ADD_LAYER_PATH" : "VK_LAYER_PATH",
              links.path().string());
    put_first("ASAN_OPTIONS", "verify_asan_link_order=0"); // or it refuses any library in front of its own
    const ChangedVariables changed(variables);
    return Supervisor(command).run(path);
}

} // namespace glslinspect::platform
#endif
