#include "platform/file_errors.hpp"

#include <fmt/core.h>

namespace glslinspect::platform {

InputError unreadable(const std::string& path, std::string_view cause) {
    return {{path}, fmt::format("cannot be read: {}", cause)};
}

InputError unwritable(const std::string& path) {
    const std::string cause = last_error();
    return {{path}, "cannot be written: " + cause};
}

std::string complete_bytes(std::optional<std::string> bytes, const std::string& name, std::size_t max_bytes) {
    if (!bytes) {
        throw unreadable(name, last_error());
    }
    if (bytes->size() > max_bytes) {
        throw unreadable(name, fmt::format("it is larger than the limit of {} MiB", max_bytes >> 20U));
    }
    return std::move(*bytes);
}

} // namespace glslinspect::platform
