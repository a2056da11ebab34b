#include "native/workers.hpp"
#include "support/read_back.hpp"

#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

int main(int count, char** arguments) { // NOLINT(bugprone-exception-escape): that fails the run
    const std::vector<std::string> words(arguments + 1, arguments + count);
    if (!words.empty() && words.front() == glslinspect::platform::worker_option) {
        glslinspect::platform::serve(
            std::span(words).subspan(1), [](const glslinspect::platform::WorkerRole& role) {
                return role.front() == "read-back" ? glslinspect::testing::make_read_back_handler(role)
                                                   : glslinspect::native::set_up_worker(role);
            });
    }
    return doctest::Context(count, arguments).run();
}
