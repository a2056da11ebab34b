#include "vfs/file_system.hpp"

#include "util/encoding.hpp"

#include <fmt/core.h>

namespace glslinspect::vfs {

InputError unreadable(const Path& path, std::string_view cause) {
    return {{path.string()}, fmt::format("cannot be read: {}", cause)};
}

InputError too_large(const Path& path, std::size_t max_bytes) {
    return unreadable(path, fmt::format("it is larger than the limit of {} MiB", max_bytes >> 20U));
}

std::string FileSystem::read_file(const Path& path, std::size_t max_bytes) const {
    if (size(path) <= max_bytes) {
        // The file may have grown, and those in /proc have no size.
        if (std::string bytes = read(path, max_bytes + 1); bytes.size() <= max_bytes) {
            return bytes;
        }
    }
    throw too_large(path, max_bytes);
}

std::string FileSystem::read_text(const Path& path, std::size_t max_bytes) const {
    std::optional<std::string> text = decode_text(read_file(path, max_bytes));
    if (!text) {
        throw unreadable(path, "it is a binary file, not text");
    }
    return std::move(*text);
}

std::string FileSystem::read_start(const Path& path, std::size_t count) const {
    try {
        return read(path, count);
    } catch (const InputError&) {
        return {};
    }
}

std::string FileSystem::start_of_text(const Path& path, std::size_t count) const {
    return decode_text(read_start(path, count)).value_or("");
}

Path FileSystem::absolute(const Path& path) const {
    const Path whole = from_working_folder(path).normal();
    return whole.filename().empty() ? whole.parent() : whole;
}

std::string FileSystem::identity(const Path& path) const {
    const std::optional<Path> real = real_path(path);
    return (real ? *real : absolute(path)).string();
}

Path FileSystem::future_identity(const Path& path) const {
    const Path whole = from_working_folder(path);
    if (std::optional<Path> real = real_path(whole)) {
        return std::move(*real);
    }
    return whole.is_root() ? whole : absolute(future_identity(whole.parent()) / whole.filename());
}

std::string FileSystem::tidy(const Path& path) const {
    const Path normal = in_stored_case(path.normal());
    if (path.string().find("..") == std::string::npos) {
        return normal.string();
    }
    // After a link, ".." leads elsewhere than the text suggests.
    const std::optional<Path> real = real_path(path);
    return (real && real == real_path(normal) ? normal : path.compact()).string();
}

std::string FileSystem::in_style_of(const Path& path, const Path& like) const {
    return (like.is_absolute() ? path : path.relative_to(absolute("."))).string();
}

std::optional<Path> FileSystem::nearest_folder_with(const Path& folder, std::string_view name) const {
    for (Path current = absolute(folder);; current = current.parent()) {
        if (exists(current / std::string(name))) {
            return current;
        }
        if (current.is_root()) {
            return std::nullopt;
        }
    }
}

} // namespace glslinspect::vfs
