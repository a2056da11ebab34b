#include "native/platform/posix/own_process.hpp"

#include "native/platform/environment.hpp"

#include <csignal>

#include <unistd.h>

#ifdef __APPLE__
#include <algorithm>
#include <array>
#include <chrono>
#include <thread>

#include <mach-o/dyld.h>
#else
#include <malloc.h>
#include <sched.h>
#include <sys/auxv.h>
#include <sys/prctl.h>
#endif

namespace glslinspect::platform {

#ifdef __APPLE__

std::string own_program() {
    std::array<char, 4096> path{};
    std::uint32_t size = path.size();
    return ::_NSGetExecutablePath(path.data(), &size) == 0 ? path.data() : "glslinspect";
}

void become_worker() {
    std::thread([parent = ::getppid()] {
        while (::getppid() == parent) {
            std::this_thread::sleep_for(std::chrono::milliseconds(200));
        }
        ::raise(SIGKILL);
    }).detach();
}

std::size_t cpu_count() {
    return std::max(1U, std::thread::hardware_concurrency());
}

#else

/// /proc/self/exe stays valid when the file is replaced during a run, but a chroot may lack it.
std::string own_program() {
    const char* const link = "/proc/self/exe";
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel passes the address as a number
    return ::access(link, X_OK) == 0 ? link : reinterpret_cast<const char*>(::getauxval(AT_EXECFN));
}

void become_worker() {
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    ::prctl(PR_SET_NAME, "glslinspect");
#ifdef __GLIBC__
    // Otherwise the heap shrinks and grows again for every file.
    ::mallopt(M_TOP_PAD, 16 << 20);
#endif
}

std::size_t cpu_count() {
    cpu_set_t allowed{};
    return ::sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

#endif

} // namespace glslinspect::platform
