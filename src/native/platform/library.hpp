#pragma once

#include "util/path.hpp"

namespace glslinspect::platform {

/// A shared library, which stays loaded until the process ends.
class Library {
public:
    using Function = void (*)();

    /// Throws InputError with the system's reason.
    explicit Library(const Path& path);

    /// Null if the library does not export it.
    [[nodiscard]] Function find(const char* name) const;

private:
    void* handle_;
};

} // namespace glslinspect::platform
