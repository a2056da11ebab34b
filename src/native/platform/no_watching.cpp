#include "model/error.hpp"
#include "native/platform/watched_program.hpp"

#ifndef __linux__
namespace glslinspect::platform {
namespace {

InputError cannot_watch() {
    return {{},
            "run can watch programs only on Linux",
            "here, save a buffer's bytes to a file, and show them with --block NAME --data FILE"};
}

} // namespace

PrivateFolder::PrivateFolder() {
    throw cannot_watch();
}

PrivateFolder::~PrivateFolder() = default;

Ending run_with_recorder(const WatchedCommand& /*command*/) {
    throw cannot_watch();
}

} // namespace glslinspect::platform
#endif
