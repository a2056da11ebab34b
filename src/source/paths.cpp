#include "source/paths.hpp"

#include "model/text.hpp"

namespace glslinspect::source {

namespace fs = std::filesystem;

Path absolute_path(const Path& path) {
    // The program never changes its working folder, and asking for it is a system call.
    static const Path working_folder = [] {
        std::error_code ignored;
        return fs::current_path(ignored);
    }();
    const Path whole = (working_folder / path).lexically_normal();
    return whole.has_filename() ? whole : whole.parent_path();
}

std::string identity_of(const Path& path) {
    std::error_code failure;
    const Path real = fs::canonical(path, failure);
    return (failure ? absolute_path(path) : real).string();
}

std::string tidy_path(const Path& path) {
    const Path normal = path.lexically_normal();
    std::error_code ignored;
    // After a link, ".." leads elsewhere than the text suggests.
    const bool same = path.native().find("..") == std::string::npos || fs::equivalent(path, normal, ignored);
    return (same ? normal : path).generic_string();
}

std::string path_in_style_of(const Path& absolute, const Path& like) {
    return (like.is_absolute() ? absolute : absolute.lexically_relative(absolute_path("."))).generic_string();
}

std::optional<std::string> path_within(const Path& folder, const Path& inner) {
    const Path relative = inner.lexically_relative(folder);
    if (relative.empty() || *relative.begin() == "..") {
        return std::nullopt;
    }
    return relative.generic_string();
}

std::optional<Path> nearest_folder_with(const Path& folder, std::string_view name) {
    std::error_code ignored;
    for (Path current = absolute_path(folder);; current = current.parent_path()) {
        if (fs::exists(current / name, ignored)) {
            return current;
        }
        if (!current.has_relative_path()) {
            return std::nullopt;
        }
    }
}

std::string extension_of(const Path& path) {
    const std::string extension = path.extension().string();
    return extension.empty() ? "" : to_lower(extension.substr(1));
}

} // namespace glslinspect::source
