#include "util/glob.hpp"

#include "util/text.hpp"

namespace glslinspect {

bool glob_matches(std::string_view pattern, std::string_view path, bool is_folder) {
    if (pattern.ends_with('/')) {
        if (!is_folder) {
            return false;
        }
        pattern.remove_suffix(1);
    }
    if (pattern.find('/') == std::string_view::npos) {
        return name_matches(pattern, path.substr(path.rfind('/') + 1));
    }
    std::vector<std::string_view> parts = split(pattern, "/");
    std::erase(parts, ".");
    if (!parts.empty() && parts.back() == "**") {
        parts.emplace_back("*"); // "a/**" is what lies in a, and not a itself
    }
    const std::vector<std::string_view> names = split(path, "/");

    // reached[n]: the parts so far can match the first n names.
    std::vector<bool> reached(names.size() + 1);
    reached[0] = true;
    for (const std::string_view part : parts) {
        std::vector<bool> next(reached.size());
        for (std::size_t n = 0; n < next.size(); ++n) {
            next[n] = part == "**" ? reached[n] || (n > 0 && next[n - 1])
                                   : n > 0 && reached[n - 1] && name_matches(part, names[n - 1]);
        }
        reached = std::move(next);
    }
    return reached.back();
}

bool glob_covers(std::string_view pattern, std::string_view path, bool is_folder) {
    for (std::size_t slash = path.find('/'); slash != std::string_view::npos;
         slash = path.find('/', slash + 1)) {
        if (glob_matches(pattern, path.substr(0, slash), true)) {
            return true;
        }
    }
    return glob_matches(pattern, path, is_folder);
}

} // namespace glslinspect
