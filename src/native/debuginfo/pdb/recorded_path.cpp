#include "native/debuginfo/pdb/recorded_path.hpp"

#include "native/platform/file_system.hpp"
#include "util/text.hpp"

namespace glslinspect::host::pdb {
namespace {

bool has_drive(std::string_view path) {
    return path.size() > 2 && is_word_character(path[0]) && path.substr(1).starts_with(":/");
}

} // namespace

std::string portable_path(std::string_view recorded, std::string_view folder) {
    constexpr std::string_view long_path_prefix = "//?/";
    std::string path(recorded);
    std::ranges::replace(path, '\\', '/');
    if (path.starts_with(long_path_prefix) && has_drive(path.substr(long_path_prefix.size()))) {
        path.erase(0, long_path_prefix.size());
    }
    const bool is_relative = !path.empty() && !path.starts_with('/') && !has_drive(path);
    return is_relative && !folder.empty() ? portable_path(folder) + '/' + path : path;
}

bool is_windows_path(std::string_view portable) {
    return has_drive(portable) || portable.starts_with("//");
}

std::vector<std::string> files_for(const std::string& path, const Path& root) {
    std::vector<std::string> places;
    if (!path.starts_with("//")) {
        places.push_back(path);
    }
    if (has_drive(path)) {
        const std::string drive = to_lower(path.substr(0, 1));
        places.push_back((drive == "z" ? "" : "/mnt/" + drive) + path.substr(2));
    }
    for (std::size_t start = 0; start < path.size(); ++start) {
        const std::string_view end = std::string_view(path).substr(start);
        if ((start == 0 || path[start - 1] == '/') && !end.starts_with('/') && !has_drive(end)) {
            places.push_back((root / std::string(end)).string());
        }
    }
    std::erase_if(places, [](const std::string& place) { return !platform::disk().is_regular_file(place); });
    return places;
}

std::vector<std::string> built_files_for(std::string_view recorded, const Path& folder) {
    const std::string path = portable_path(recorded);
    std::vector<std::string> files = files_for(path, folder);
    const std::string beside = (folder / path.substr(path.rfind('/') + 1)).string();
    std::stable_partition(files.begin(), files.end(),
                          [&](const std::string& file) { return file == beside; });
    return files;
}

} // namespace glslinspect::host::pdb
