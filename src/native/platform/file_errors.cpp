#include "native/platform/file_errors.hpp"

namespace glslinspect::platform {

InputError unwritable(const std::string& path) {
    const std::string cause = last_error();
    return {{path}, "cannot be written: " + cause};
}

std::string complete_bytes(std::optional<std::string> bytes, const std::string& name, std::size_t max_bytes) {
    if (!bytes) {
        throw unreadable(name, last_error());
    }
    if (bytes->size() > max_bytes) {
        throw vfs::too_large(name, max_bytes);
    }
    return std::move(*bytes);
}

} // namespace glslinspect::platform
